// Parses an edited grammar file with little more work than the edit needs, in any notation.
//
// Most of a file consists of long runs of statements of one kind, such as rules. Far from the edit
// and from syntax errors, the first statement of a run can stand for all of it. So only an abridged
// copy of the text is parsed. With an edit in `r500`, the copy of this Bison file is:
//
//     %token A          the first of 200 declarations
//     %%
//     r1: A ;           the first of the rules
//     r497: ... ;       the edited rule, with a few neighbours on each side
//     ...
//     r503: ... ;
//     r999: A ;         the last rule, for the sake of the epilogue
//     %% ...
//
// The copy is parsed as any file is, with recovery from errors. The statements that were left out
// are then taken from the earlier syntax, and put back at the seams.
//
// That gives what a parse of the whole text would, unless the edit has an effect across a seam, as
// when it opens a comment. So the statements on both sides of each seam must come out as they were,
// and the scanner must not have looked across a seam for any statement that may have changed.
// Otherwise the parse is tried again with more neighbours, and in the end on the whole text.
#pragma once

#include "grammar-syntax/read/syntax.h"

// Gives what syntax_parse() would for `source`. `earlier` is the complete syntax of `earlier_text`.
Syntax syntax_parse_edited(const Syntax *earlier, const Text *earlier_text, const Source *source,
                           const Limits *limits);

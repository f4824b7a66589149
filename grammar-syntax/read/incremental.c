#include "grammar-syntax/read/incremental.h"

#include "grammar-syntax/model/source_edit.h"
#include "grammar-syntax/model/source_text.h"

#include <assert.h>

enum {
    // Recovery starts two statements above an error, and a third has to stand before the seam.
    FIRST_NEIGHBOURS = 3,
    NEIGHBOUR_GROWTH = 4,
    // Further bytes to keep for each neighbour, since the edit moves the stretches of the reach
    // log, and so changes the statements' reach a little.
    SLACK_PER_NEIGHBOUR = 256,
    RETRY_SHARE = 8, // No try follows one that has parsed one such part of the file.
};

// The indexes of statements that follow each other.
typedef struct StatementRange {
    uint32_t first, end;
} StatementRange;

typedef struct IncrementalParse {
    const Syntax *earlier;
    EarleyEdit edit;
    Abridgement abridgement;
    VECTOR(StatementRange) kept; // For each passage, the earlier statements whose text it has.
    Syntax abridged;             // The syntax of the abridgement.
} IncrementalParse;

// ---- The edit -----------------------------------------------------------------------------------

// What the edit adds to the offsets of an earlier statement whose start it does not touch. It wraps
// around for a shorter text.
static uint32_t shift_of(const IncrementalParse *self, const Statement *statement) {
    return statement->start > self->edit.old_end ? self->edit.new_end - self->edit.old_end : 0;
}

// Whether a statement is sound, and was not parsed alone as recovery does.
static bool is_plain(const Statement *statement) {
    return !statement->fault && !statement->is_recovered;
}

// Whether an earlier statement is plain, and none of the text that was scanned for it has changed.
static bool is_settled(const IncrementalParse *self, const Statement *statement) {
    return is_plain(statement) &&
           (statement->reach <= self->edit.start || statement->start > self->edit.old_end);
}

// ---- Abridging ----------------------------------------------------------------------------------

// Gives a flag for each earlier statement: whether it is near one that is not settled. It is near
// if it is one of the neighbours on either side, or if the scanner may look at it for that one.
static bool *find_neighbourhood(const IncrementalParse *self, uint32_t neighbours) {
    const Statements *statements = &self->earlier->statements;
    bool *is_near = allocate(statements->count, sizeof *is_near);
    size_t end = 0; // The flags before this one are final.
    for (size_t index = 0; index < statements->count; index++) {
        const Statement *statement = &statements->items[index];
        if (is_settled(self, statement)) {
            continue;
        }
        uint64_t reach = statement->reach + (uint64_t)neighbours * SLACK_PER_NEIGHBOUR;
        end = MAX(end, index - MIN(index, neighbours));
        while (end < statements->count &&
               (end <= index + neighbours || statements->items[end].start < reach)) {
            is_near[end++] = true;
        }
    }
    return is_near;
}

static const Symbol *kind_of(const Syntax *syntax, const Statement *statement) {
    return syntax->tree.items[statement->node].symbol;
}

// Where an earlier statement starts in the new text, or the text's end if `index` is past the last.
static uint32_t new_start_of(const IncrementalParse *self, size_t index) {
    const Statements *statements = &self->earlier->statements;
    return index < statements->count
               ? statements->items[index].start + shift_of(self, &statements->items[index])
               : self->abridgement.whole->length;
}

static bool starts_line(const IncrementalParse *self, size_t index) {
    uint32_t start = new_start_of(self, index);
    return start > 0 && is_line_break(self->abridgement.whole->text[start - 1]);
}

// Whether a token follows the last statement and belongs to none, as Bison's epilogue does.
static bool has_trailer(const Syntax *syntax) {
    uint32_t end = syntax->tree.items[VECTOR_LAST(&syntax->statements).node].end;
    return VECTOR_LAST(&syntax->tokens).end > end && !VECTOR_LAST(&syntax->tokens).is_blank;
}

// Whether the statement before this one can stand for it. Only whole lines are left out, so that
// the others keep their columns.
static bool continues_run(const IncrementalParse *self, size_t index) {
    const Syntax *earlier = self->earlier;
    const Statement *statement = &earlier->statements.items[index];
    return kind_of(earlier, statement) == kind_of(earlier, statement - 1) &&
           starts_line(self, index) &&
           (index + 1 < earlier->statements.count ? starts_line(self, index + 1)
                                                  : !has_trailer(earlier));
}

static void keep(IncrementalParse *self, StatementRange range) {
    VECTOR_PUSH(&self->kept, range);
    abridgement_add(&self->abridgement, new_start_of(self, range.first),
                    new_start_of(self, range.end));
}

// The last passage always ends where the text does, and is empty if the last statement is left out.
static void abridge(IncrementalParse *self, uint32_t neighbours) {
    const Statements *statements = &self->earlier->statements;
    bool *is_near = find_neighbourhood(self, neighbours);
    uint32_t first = 0;
    for (uint32_t index = 1; index < statements->count; index++) {
        if (!is_near[index] && continues_run(self, index)) {
            if (first < index) {
                keep(self, (StatementRange){first, index});
            }
            first = index + 1;
        }
    }
    keep(self, (StatementRange){first, statements->count});
    free(is_near);
}

// ---- Checking the seams -------------------------------------------------------------------------

// The index of the first token of a statement, or the number of tokens if `index` is past the last.
static size_t first_token_of(const Syntax *syntax, size_t index) {
    return index < syntax->statements.count
               ? VECTOR_COUNT_BELOW(&syntax->tokens, start, syntax->statements.items[index].start)
               : syntax->tokens.count;
}

// Whether a statement of the abridgement is an earlier one, with the same tokens in the same place.
static bool is_unchanged(const IncrementalParse *self, const Passage *passage, size_t index,
                         size_t earlier_index) {
    const Statement *new = &self->abridged.statements.items[index];
    const Statement *old = &self->earlier->statements.items[earlier_index];
    uint32_t shift = passage->shift - shift_of(self, old);
    if (!is_plain(new) || !is_settled(self, old) || new->start + shift != old->start ||
        kind_of(&self->abridged, new) != kind_of(self->earlier, old)) {
        return false;
    }
    size_t new_first = first_token_of(&self->abridged, index);
    size_t old_first = first_token_of(self->earlier, earlier_index);
    size_t count = first_token_of(&self->abridged, index + 1) - new_first;
    bool is_same = count == first_token_of(self->earlier, earlier_index + 1) - old_first;
    for (size_t at = 0; is_same && at < count; at++) {
        const SyntaxToken *new_token = &self->abridged.tokens.items[new_first + at];
        const SyntaxToken *old_token = &self->earlier->tokens.items[old_first + at];
        is_same = new_token->start + shift == old_token->start &&
                  new_token->end + shift == old_token->end && new_token->kind == old_token->kind;
    }
    return is_same;
}

// The statements of the abridgement that start in a passage.
static StatementRange statements_in(const IncrementalParse *self, const Passage *passage) {
    const Statements *statements = &self->abridged.statements;
    return (StatementRange){VECTOR_COUNT_BELOW(statements, start, passage->start),
                            VECTOR_COUNT_BELOW(statements, start, passage->end)};
}

// Checks the seam at the end of a passage. A statement for which the scanner looked across it has
// seen other text than the file has there. It must be unchanged, and gets its earlier reach back.
static bool check_seam(IncrementalParse *self, size_t passage_index) {
    const Passage *passage = &self->abridgement.passages.items[passage_index];
    const StatementRange *kept = &self->kept.items[passage_index];
    StatementRange found = statements_in(self, passage);
    bool is_at_end = kept[1].first == kept[1].end;
    bool is_next_unchanged = !is_at_end && found.end < self->abridged.statements.count &&
                             is_unchanged(self, passage + 1, found.end, kept[1].first);
    if (found.first == found.end || !(is_at_end || is_next_unchanged)) {
        return false;
    }
    for (uint32_t back = 1; back <= found.end - found.first; back++) {
        Statement *new = &self->abridged.statements.items[found.end - back];
        if (new->reach <= passage->end) {
            continue;
        }
        if (back > kept->end - kept->first ||
            !is_unchanged(self, passage, found.end - back, kept->end - back)) {
            return false;
        }
        const Statement *old = &self->earlier->statements.items[kept->end - back];
        new->reach = old->reach + shift_of(self, old) - passage->shift;
    }
    return true;
}

static bool check_seams(IncrementalParse *self) {
    const Statements *statements = &self->abridged.statements;
    if (self->abridged.status > EARLEY_REJECTED || statements->count == 0) {
        return false;
    }
    // An error in the order of the statements could lie anywhere.
    const SyntaxError *last_fault = VECTOR_LAST(statements).fault;
    bool holds = !last_fault || !syntax_error_is_of_whole(last_fault);
    for (size_t index = 0; holds && index + 1 < self->kept.count; index++) {
        holds = check_seam(self, index);
    }
    return holds;
}

// ---- Splicing -----------------------------------------------------------------------------------

// The index of the first node of this statement or of a later one, or else the number of nodes.
static size_t first_node_of(const Syntax *syntax, size_t index) {
    while (index < syntax->statements.count && syntax->statements.items[index].node == NO_INDEX) {
        index++;
    }
    return index < syntax->statements.count ? syntax->statements.items[index].node
                                            : syntax->tree.count;
}

static const SyntaxError *copy_fault(Syntax *to, const SyntaxError *fault, uint32_t shift,
                                     uint32_t token_shift) {
    SyntaxError *copy = arena_copy(&to->arena, fault, 1, sizeof *fault);
    copy->first_token += token_shift;
    copy->end_token += token_shift;
    copy->name_token += fault->name_token == NO_INDEX ? 0 : token_shift;
    copy->error.start += shift;
    copy->error.end += shift;
    copy->error.after += shift;
    copy->error.expected.items = ARENA_ITEMS(&to->arena, &fault->error.expected);
    return copy;
}

// Appends some statements of another syntax with their tokens and trees, and shifts their offsets.
static void append(Syntax *to, const Syntax *from, StatementRange range, uint32_t shift) {
    size_t first_token = first_token_of(from, range.first);
    size_t end_token = first_token_of(from, range.end);
    size_t first_node = first_node_of(from, range.first);
    size_t end_node = first_node_of(from, range.end);
    for (size_t index = range.first; index < range.end; index++) {
        Statement statement = from->statements.items[index];
        statement.start += shift;
        statement.reach += shift;
        statement.node += statement.node == NO_INDEX ? 0 : to->tree.count - first_node;
        if (statement.fault) {
            statement.fault =
                copy_fault(to, statement.fault, shift, to->tokens.count - first_token);
        }
        VECTOR_PUSH(&to->statements, statement);
    }
    for (size_t index = first_token; index < end_token; index++) {
        VECTOR_PUSH(&to->tokens, from->tokens.items[index]);
        VECTOR_LAST(&to->tokens).start += shift;
        VECTOR_LAST(&to->tokens).end += shift;
    }
    for (size_t index = first_node; index < end_node; index++) {
        VECTOR_PUSH(&to->tree, from->tree.items[index]);
        VECTOR_LAST(&to->tree).start += shift;
        VECTOR_LAST(&to->tree).end += shift;
    }
}

static Syntax splice(const IncrementalParse *self) {
    const Syntax *earlier = self->earlier;
    Syntax syntax = {.meta = earlier->meta, .status = self->abridged.status};
    VECTOR_RESERVE(&syntax.tokens, earlier->tokens.count + self->abridged.tokens.count);
    VECTOR_RESERVE(&syntax.tree, earlier->tree.count + self->abridged.tree.count);
    for (size_t index = 0; index < self->kept.count; index++) {
        const StatementRange *kept = &self->kept.items[index];
        const Passage *passage = &self->abridgement.passages.items[index];
        if (index > 0) {
            StatementRange left_out = {kept[-1].end, kept->first};
            const Statement *first = &earlier->statements.items[left_out.first];
            assert(is_settled(self, first));
            append(&syntax, earlier, left_out, shift_of(self, first));
        }
        append(&syntax, &self->abridged, statements_in(self, passage), passage->shift);
    }
    return syntax;
}

Syntax syntax_parse_edited(const Syntax *earlier, const Text *earlier_text, const Source *source,
                           const Limits *limits) {
    assert(earlier->status <= EARLEY_REJECTED);
    Source old = {.text = text_string(earlier_text), .length = earlier_text->length};
    EarleyEdit edit = edit_between(&old, source);
    Syntax syntax = {0};
    size_t parsed = 0;
    for (uint32_t neighbours = FIRST_NEIGHBOURS;
         !syntax.meta && parsed < source->length / RETRY_SHARE &&
         neighbours < earlier->statements.count;
         neighbours *= NEIGHBOUR_GROWTH) {
        IncrementalParse self = {earlier, edit, .abridgement.whole = source};
        abridge(&self, neighbours);
        parsed = self.abridgement.text.length;
        if (parsed < source->length) {
            self.abridged = syntax_parse_abridged(earlier->meta, &self.abridgement, limits);
            syntax = check_seams(&self) ? splice(&self) : syntax;
        }
        syntax_free(&self.abridged);
        VECTOR_FREE(&self.kept);
        abridgement_free(&self.abridgement);
    }
    return syntax.meta ? syntax : syntax_parse(earlier->meta, source, limits);
}

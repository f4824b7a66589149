// Puts a syntax error into words that the notation's user knows, at the place of the slip.
#pragma once

#include "grammar-syntax/read/reader.h"

void report_fault(Reader *reader, const Fault *fault);

// The name of the rule that a broken statement seems to define; no source if there is none.
Span fault_name(const Reader *reader, const Fault *fault);

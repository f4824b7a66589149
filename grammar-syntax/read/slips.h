// Puts a syntax error into words that the notation's user knows, at the place of the slip.
#pragma once

#include "grammar-syntax/read/reader.h"

void report_fault(Reader *reader, const Fault *fault);

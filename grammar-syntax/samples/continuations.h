// What may be typed at a place in a sample, as the chart tells it.
#pragma once

#include "grammar-syntax/navigation/suggestion.h"
#include "grammar-syntax/samples/sample.h"

// The terminals that may start at an offset of the sample's text, and those that finish a word
// which is begun there. It reads nothing past that offset. Places are in the sample's text.
Suggestions sample_continuations(const Grammar *grammar, const Sample *sample, uint32_t offset);

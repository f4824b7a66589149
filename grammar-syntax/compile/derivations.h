// What the symbols of the written grammar can derive, for those who cannot wait for the engine or
// must be kinder than it is. Each array is by symbol, and the caller frees it.
#pragma once

#include "grammar-syntax/compile/plain.h"

// Some finite text. What is undefined or broken counts too, since that has been reported already.
bool *find_productive(const Compiled *compiled);

// The empty text, elsewhere than at the end of the input.
bool *find_nullable(const Compiled *compiled);

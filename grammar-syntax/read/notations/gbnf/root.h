// The entry rule of GBNF, which is `root` for both llama.cpp and XGrammar.
#pragma once

#include "grammar-syntax/read/reader.h"

// Makes `root` the entry rule, or reports that there is none.
void gbnf_start_at_root(Reader *reader);

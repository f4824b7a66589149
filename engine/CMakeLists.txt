add_layer(support FOLDER support)
# support/ranges.h works on the public type EarleyRange.
target_include_directories(support PRIVATE include)
add_layer(engine EXCEPT "^support/" USES support pcre2 m)
target_include_directories(engine PUBLIC include)
target_compile_definitions(engine PUBLIC PCRE2_CODE_UNIT_WIDTH=8)

# GCC moves tokens and items through vector registers and the stack, which slows the hot loops.
target_compile_options(engine PRIVATE -fno-tree-slp-vectorize)

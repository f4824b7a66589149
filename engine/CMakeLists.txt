pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET GLOBAL libpcre2-8)

add_layer(engine)
target_include_directories(engine PUBLIC include)
target_compile_definitions(engine PUBLIC PCRE2_CODE_UNIT_WIDTH=8)
target_link_libraries(engine PUBLIC support PkgConfig::PCRE2 m)

# GCC moves tokens and items through vector registers and the stack, which slows the hot loops.
target_compile_options(engine PRIVATE -fno-tree-slp-vectorize)

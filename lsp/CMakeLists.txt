pkg_check_modules(LIBUV REQUIRED IMPORTED_TARGET GLOBAL libuv>=1.44)
pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET GLOBAL libcjson>=1.7.13)

add_layer(lsp EXCEPT main.c)
target_compile_definitions(lsp PUBLIC _GNU_SOURCE EARLEY_LS_VERSION="${PROJECT_VERSION}")
target_link_libraries(lsp PUBLIC grammar-syntax PkgConfig::LIBUV PkgConfig::CJSON)

add_executable(earley-ls main.c)
target_link_libraries(earley-ls PRIVATE lsp)
install(TARGETS earley-ls)

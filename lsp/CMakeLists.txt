pkg_check_modules(LIBUV REQUIRED IMPORTED_TARGET GLOBAL libuv>=1.40)
pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET GLOBAL libcjson>=1.7.13)

add_layer(lsp EXCEPT main.c)
target_compile_definitions(lsp PUBLIC _GNU_SOURCE EARLEY_LS_VERSION="${PROJECT_VERSION}")
target_link_libraries(lsp PUBLIC grammar-syntax PkgConfig::LIBUV PkgConfig::CJSON)

# From an archive the linker takes only what it needs, so a name that two files define could pass.
# Given every object, it reports one.
add_executable(earley-ls main.c)
foreach(layer lsp grammar-syntax engine support)
  target_sources(earley-ls PRIVATE $<TARGET_OBJECTS:${layer}>)
endforeach()
target_link_libraries(earley-ls PRIVATE lsp)

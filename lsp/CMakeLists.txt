add_layer(lsp EXCEPT "^((windows_)?main\\.c|packaging/)" USES editing libuv libcjson)
target_compile_definitions(lsp PUBLIC _GNU_SOURCE EARLEY_LS_VERSION="${PROJECT_VERSION}")
if(WIN32)
  target_compile_options(lsp PUBLIC "SHELL:-include lsp/windows_names.h")
endif()

# From an archive the linker takes only what it needs, so a name that two files define could pass.
# Given every object, it reports one.
add_executable(earley-ls $<IF:$<BOOL:${WIN32}>,windows_main.c,main.c>)
get_property(layers GLOBAL PROPERTY LAYERS)
foreach(layer ${layers})
  target_sources(earley-ls PRIVATE $<TARGET_OBJECTS:${layer}>)
endforeach()
target_link_libraries(earley-ls PRIVATE lsp)
if(WIN32)
  # The program starts at wmain(), and each thread gets the 8 MB of stack that it has on Linux.
  target_link_options(earley-ls PRIVATE -municode LINKER:--stack,8388608
                                        $<$<BOOL:${EARLEY_SYSROOT}>:-static>)
elseif(EARLEY_SYSROOT)
  # The C library is linked in too, so the user's may be older, or another one such as musl.
  target_link_options(earley-ls PRIVATE -static-pie LINKER:--gc-sections)
endif()

add_subdirectory(packaging)

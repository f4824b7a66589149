# With EARLEY_SANITIZE=fuzzer-no-link,... each target is a libFuzzer program; scripts/fuzz runs them.
# Otherwise it is a test that replays what fuzzing has found, from findings/TARGET.
add_library(fuzz-shared STATIC target.c)
target_link_libraries(fuzz-shared PUBLIC lsp)
target_include_directories(fuzz-shared PUBLIC ..)

function(add_fuzz_target name source)
  find_files(findings GLOB ${CMAKE_CURRENT_SOURCE_DIR} findings/${name}/*)
  list(TRANSFORM findings PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
  if(EARLEY_SANITIZE MATCHES "fuzzer")
    add_executable(fuzz-${name} ${source})
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_executable(fuzz-${name} ${source} replay.c)
    if(findings)
      add_test(NAME fuzz-${name} COMMAND fuzz-${name} ${findings})
    endif()
  endif()
  target_link_libraries(fuzz-${name} PRIVATE fuzz-shared)
endfunction()

find_files(notations GLOB ${PROJECT_SOURCE_DIR}/grammar-syntax/read/notations *)
list(FILTER notations EXCLUDE REGEX "\\.")
# A dialect with a folder of its own is named after its notation, as `--notation` has it.
set(words_llguidance "lark llguidance")
set(words_xgrammar "gbnf xgrammar")
foreach(notation ${notations})
  if(NOT DEFINED words_${notation})
    set(words_${notation} ${notation})
  endif()
  add_fuzz_target(${notation} notation.c)
  target_compile_definitions(fuzz-${notation} PRIVATE "NOTATION=\"${words_${notation}}\"")
endforeach()

add_fuzz_target(host host.c)
add_fuzz_target(sample sample.c)
add_fuzz_target(tool tool.c)

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_fuzz_target(protocol protocol.c)
  target_compile_options(fuzz-protocol PRIVATE -Wno-missing-prototypes -Wno-unused-parameter)
  target_link_options(fuzz-protocol PRIVATE -pthread
    LINKER:--wrap=disk_kind,--wrap=disk_stamp,--wrap=disk_read,--wrap=disk_list)
endif()

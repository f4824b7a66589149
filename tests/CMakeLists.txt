add_dependency(libcmocka cmocka cmocka)

# The tests start the program by this path. Where it is for another processor, the path is that of a
# script which starts it in the emulator.
set(server $<TARGET_FILE:earley-ls>)
if(CMAKE_CROSSCOMPILING_EMULATOR)
  set(server ${CMAKE_CURRENT_BINARY_DIR}/emulated/earley-ls)
  set(script ${CMAKE_CURRENT_BINARY_DIR}/earley-ls)
  list(JOIN CMAKE_CROSSCOMPILING_EMULATOR "' '" emulator)
  file(WRITE ${script} "#!/bin/sh\nexec '${emulator}' '${PROJECT_BINARY_DIR}/earley-ls' \"$@\"\n")
  file(COPY ${script} DESTINATION emulated FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
endif()

# Each NAME_test.c below tests/FOLDER is a program, called FOLDER-NAME. The folder's other C files
# are helpers, linked into all of its programs.
function(add_tests folder layer)
  find_files(helpers GLOB_RECURSE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.c)
  set(programs ${helpers})
  list(FILTER programs INCLUDE REGEX "_test\\.c$")
  list(FILTER helpers EXCLUDE REGEX "_test\\.c$")

  add_library(${folder}-setup INTERFACE)
  target_link_libraries(${folder}-setup INTERFACE ${layer} libcmocka)
  target_include_directories(${folder}-setup INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(${folder}-setup INTERFACE PROJECT_ROOT="${PROJECT_SOURCE_DIR}")
  set(libraries ${folder}-setup)
  if(helpers)
    add_library(${folder}-helpers STATIC ${helpers})
    target_link_libraries(${folder}-helpers PUBLIC ${folder}-setup)
    set(libraries ${folder}-helpers)
  endif()

  foreach(program ${programs})
    get_filename_component(name ${program} NAME_WE)
    string(REGEX REPLACE "(.*)_test$" "${folder}-\\1" name ${name})
    add_executable(${name} ${program})
    target_link_libraries(${name} PRIVATE ${libraries})
    add_test(NAME ${name} COMMAND ${name})
  endforeach()
endfunction()

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_tests(engine engine)
add_tests(grammar-syntax editing)

add_tests(lsp lsp)
target_compile_definitions(lsp-setup INTERFACE EARLEY_LS="${server}")
add_dependencies(lsp-helpers earley-ls)

add_subdirectory(fuzz)

add_executable(print-expansion compare/print_expansion.c)
target_link_libraries(print-expansion PRIVATE analysis)

add_executable(example-embedding ${PROJECT_SOURCE_DIR}/examples/embedding/sum.c)
target_include_directories(example-embedding PRIVATE ${PROJECT_SOURCE_DIR}/engine/include)
target_link_libraries(example-embedding PRIVATE earley)
add_test(NAME example-embedding COMMAND example-embedding "1 + 2 + 3 + 4")
set_tests_properties(example-embedding PROPERTIES PASS_REGULAR_EXPRESSION "^parses: 5\n$")

# What was written for the first release must keep working.
add_executable(released-library released/library.c)
target_include_directories(released-library PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(released-library PRIVATE earley libcmocka m)
add_test(NAME released-library COMMAND released-library)
find_program(PYTHON python3 REQUIRED)
add_test(NAME released-interface
         COMMAND ${PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/released/interface.py ${server})

find_program(NEOVIM nvim)
if(NEOVIM)
  set(state ${CMAKE_CURRENT_BINARY_DIR}/nvim)
  add_test(NAME editors-nvim COMMAND ${NEOVIM} --headless -n -i NONE -u init.lua
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/editors/nvim)
  set_tests_properties(editors-nvim PROPERTIES TIMEOUT 300 ENVIRONMENT
    "EARLEY_LS=${server};XDG_CACHE_HOME=${state};XDG_STATE_HOME=${state}")
else()
  message(STATUS "Neovim was not found, so the test that drives it is left out")
endif()

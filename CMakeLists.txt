cmake_minimum_required(VERSION 3.16)
# This is only a default. It comes before project(), which would otherwise choose -O3.
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "The compiler's flags for a release")
project(earley-ls VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "language server and checker for grammars")

option(EARLEY_TESTS "Build the tests, which need cmocka" OFF)
option(EARLEY_STRICT "Treat warnings as errors" OFF)
set(EARLEY_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")
set(EARLEY_SYSROOT "" CACHE PATH
    "Static libraries for a self-contained program, as scripts/platforms.sh unpacks them")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_compile_options(-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla)
if(WIN32)
  # This asks for a printf() that follows the C standard.
  add_compile_definitions(__USE_MINGW_ANSI_STDIO=1)
endif()
if(EARLEY_TESTS)
  # The code asserts its invariants in every build that has tests.
  add_compile_options(-UNDEBUG)
endif()
if(EARLEY_STRICT)
  add_compile_options(-Werror)
endif()
if(EARLEY_SANITIZE)
  add_compile_options(-fsanitize=${EARLEY_SANITIZE} -fno-sanitize-recover=all -g)
  add_link_options(-fsanitize=${EARLEY_SANITIZE})
  if(CMAKE_C_COMPILER_ID MATCHES "Clang")
    # It counts NULL + 0, the end of an empty vector, which the next C standard defines.
    add_compile_options(-fno-sanitize=pointer-overflow)
  endif()
endif()

include(GNUInstallDirs)
include(scripts/cmake/layer.cmake)
include(scripts/cmake/libraries.cmake)

# Each layer uses only those above it in this list.
add_subdirectory(engine)
add_subdirectory(grammar-syntax)
add_subdirectory(lsp)

if(EARLEY_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

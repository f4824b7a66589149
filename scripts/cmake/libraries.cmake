# add_dependency(TARGET MODULE FILE...) makes a target for one of the libraries that
# earley-ls uses. It is the system's MODULE, as pkg-config names it. In a build with EARLEY_SYSROOT,
# it is the first of the FILEs that the sysroot has.
function(add_dependency target module)
  string(TOUPPER ${target} name)
  add_library(${target} INTERFACE)
  if(EARLEY_SYSROOT)
    find_library(${name}_FILE NAMES ${ARGN} NO_DEFAULT_PATH
                 PATHS ${EARLEY_SYSROOT}/usr/lib PATH_SUFFIXES ${CMAKE_LIBRARY_ARCHITECTURE})
    target_link_libraries(${target} INTERFACE ${${name}_FILE})
    target_include_directories(${target} SYSTEM INTERFACE ${EARLEY_SYSROOT}/usr/include
                                                          ${EARLEY_SYSROOT}/usr/include/cjson)
  else()
    find_package(PkgConfig REQUIRED QUIET)
    pkg_check_modules(${name} REQUIRED IMPORTED_TARGET GLOBAL ${module})
    target_link_libraries(${target} INTERFACE PkgConfig::${name})
  endif()
endfunction()

add_dependency(pcre2 libpcre2-8 libpcre2-8.a)
add_dependency(libuv libuv>=1.40 libuv.a libuv_a.a)
add_dependency(libcjson libcjson>=1.7.14 libcjson.a)

# A static library does not say what it needs in its turn.
if(EARLEY_SYSROOT AND WIN32)
  target_compile_definitions(pcre2 INTERFACE PCRE2_STATIC)
  target_compile_definitions(libcjson INTERFACE CJSON_HIDE_SYMBOLS)
  target_link_libraries(libuv INTERFACE dbghelp iphlpapi psapi userenv ws2_32)
elseif(EARLEY_SYSROOT)
  target_link_libraries(pcre2 INTERFACE pthread)
  target_link_libraries(libuv INTERFACE pthread dl rt)
endif()

# What `cmake --install` and CPack give.
install(TARGETS earley-ls)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)
if(EARLEY_SYSROOT AND NOT WIN32)
  install(FILES ${EARLEY_SYSROOT}/NOTICES.txt TYPE DOC)
endif()

# The engine as a library. It holds engine/support/ too, but shows only the names of earley.h.
set_target_properties(engine support PROPERTIES POSITION_INDEPENDENT_CODE ON)
add_library(earley SHARED $<TARGET_OBJECTS:engine> $<TARGET_OBJECTS:support>)
target_link_libraries(earley PRIVATE pcre2 m)
set_target_properties(earley PROPERTIES
  VERSION ${PROJECT_VERSION}
  SOVERSION 0.1 # It never changes, since programs that were linked with it keep working.
  PUBLIC_HEADER ${PROJECT_SOURCE_DIR}/engine/include/earley.h)
if(APPLE)
  target_link_options(earley PRIVATE "LINKER:-exported_symbol,_earley_*")
else()
  target_link_options(earley PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/earley.map)
  # Without this, code for a shared library inlines no global function, in the program either.
  target_compile_options(engine PRIVATE -fno-semantic-interposition)
  target_compile_options(support PRIVATE -fno-semantic-interposition)
endif()
install(TARGETS earley)

# Its paths are relative, because the prefix may be chosen when installing or unpacking.
file(RELATIVE_PATH headers ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(earley.pc.in earley.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/earley.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

add_executable(describe describe.c completions.c man_page.c)
set_target_properties(describe PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(describe PRIVATE EARLEY_LS_SUMMARY="${PROJECT_DESCRIPTION}")
target_link_libraries(describe PRIVATE lsp)

# Installs what `describe KIND` prints.
function(install_description kind folder name)
  set(file ${CMAKE_CURRENT_BINARY_DIR}/earley-ls.${kind})
  if(NOT TARGET describe-${kind})
    add_custom_command(OUTPUT ${file} COMMAND describe ${kind} > ${file} DEPENDS describe)
    add_custom_target(describe-${kind} ALL DEPENDS ${file})
  endif()
  install(FILES ${file} DESTINATION ${folder} RENAME ${name})
endfunction()

if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  message(STATUS "What is built cannot run here, so the man page and completions are left out")
else()
  install_description(man ${CMAKE_INSTALL_MANDIR}/man1 earley-ls.1)
  install_description(bash ${CMAKE_INSTALL_DATADIR}/bash-completion/completions earley-ls)
  install_description(fish ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d earley-ls.fish)
  install_description(zsh ${CMAKE_INSTALL_DATADIR}/zsh/site-functions _earley-ls)
  if(EXISTS /etc/debian_version)
    # Below /usr, which the .deb fills, Debian's zsh looks only here.
    install_description(zsh ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions _earley-ls)
  endif()
endif()

# A self-contained build makes the tarball, and a build with Debian's libraries makes the .deb.
find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
if(DPKG_SHLIBDEPS AND NOT EARLEY_SYSROOT)
  set(CPACK_GENERATOR DEB)
else()
  set(CPACK_GENERATOR TGZ)
endif()
set(CPACK_PACKAGE_FILE_NAME
    ${PROJECT_NAME}-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_CONTACT "The earley-ls authors")
set(CPACK_PACKAGE_DESCRIPTION
    "It checks grammars in ten notations, and tries samples on them with an Earley
parser, in an editor or on the command line. The parser is included as a C
library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)

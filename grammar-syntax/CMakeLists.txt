add_layer(grammar-syntax)
target_link_libraries(grammar-syntax PUBLIC engine)

# The program needs no data files: it carries each notation's meta-grammars and library.
set(root ${CMAKE_CURRENT_SOURCE_DIR}/notations)
set(script ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
set(output ${CMAKE_CURRENT_BINARY_DIR}/embedded.c)
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${root} ${root}/*/*.lark ${root}/*/library/*)
list(TRANSFORM files PREPEND ${root}/ OUTPUT_VARIABLE paths)
add_custom_command(
  OUTPUT ${output}
  COMMAND ${CMAKE_COMMAND} -DROOT=${root} "-DFILES=${files}" -DOUTPUT=${output} -P ${script}
  DEPENDS ${paths} ${script}
  COMMENT "Embedding the notations' files"
  VERBATIM)
target_sources(grammar-syntax PRIVATE ${output})

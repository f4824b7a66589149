# add_layer(NAME [EXCEPT FILE...]) makes a static library of the C files below the current folder.
#
# A layer includes headers as "folder/file.h", and sees only its own folder and those of the layers
# that it links, so an include in the wrong direction does not compile.
function(add_layer name)
  cmake_parse_arguments(LAYER "" "" "EXCEPT" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
  list(REMOVE_ITEM sources "" ${LAYER_EXCEPT})
  add_library(${name} STATIC ${sources})

  get_filename_component(folder ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  set(view ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${view}/${folder} SYMBOLIC)
  target_include_directories(${name} PUBLIC ${view})
endfunction()

# A layer is a folder and a CMake target, layer_NAME. Its headers are included as "NAME/file.h", and
# it sees only those of the layers that it USES, so that a dependency the wrong way does not compile.
# The include path is a folder of links, because the layer's parent folder would show its siblings.
#
# add_layer(FOLDER STATIC|OBJECT [USES layer...] [LINKS library...] [EXCEPT file...])
function(add_layer folder type)
  cmake_parse_arguments(PARSE_ARGV 2 layer "" "" "USES;LINKS;EXCEPT")
  cmake_path(GET folder FILENAME name)
  set(root ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  set(include_path ${PROJECT_BINARY_DIR}/layers/${name})

  file(REMOVE_RECURSE ${include_path})
  file(GLOB headers CONFIGURE_DEPENDS RELATIVE ${root} ${root}/*.h ${root}/glue/*.h)
  foreach(header ${headers})
    cmake_path(GET header PARENT_PATH below)
    file(MAKE_DIRECTORY ${include_path}/${name}/${below})
    file(CREATE_LINK ${root}/${header} ${include_path}/${name}/${header} SYMBOLIC)
  endforeach()

  file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${root} ${root}/*.c)
  list(REMOVE_ITEM sources ${layer_EXCEPT} "")
  list(TRANSFORM sources PREPEND ${root}/)
  list(TRANSFORM layer_USES PREPEND layer_)
  if(NOT sources)
    add_library(layer_${name} INTERFACE)
    target_include_directories(layer_${name} INTERFACE ${include_path})
    target_link_libraries(layer_${name} INTERFACE ${layer_USES} ${layer_LINKS})
    return()
  endif()
  add_library(layer_${name} ${type} ${sources})
  target_include_directories(layer_${name} PUBLIC ${include_path})
  target_link_libraries(layer_${name} PUBLIC ${layer_USES} ${layer_LINKS} PRIVATE strict_warnings)
  set_property(DIRECTORY APPEND PROPERTY ${type}_LAYERS layer_${name})
endfunction()

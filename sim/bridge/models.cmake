# Verilates the two tops, plain and probed, into the library panelsim_models.
set(rtl_folder ${PROJECT_SOURCE_DIR}/rtl)

if(PANELSIM_VERILATED_FROM)
  add_library(panelsim_models STATIC IMPORTED GLOBAL)
  set_target_properties(panelsim_models PROPERTIES IMPORTED_LINK_INTERFACE_LANGUAGES CXX
                        IMPORTED_LOCATION ${PANELSIM_VERILATED_FROM}/sim/libpanelsim_models.a)
  target_link_libraries(panelsim_models INTERFACE Threads::Threads)
  return()
endif()

option(PANELSIM_DIRECT_EDGES "Call the RTL's clocked logic without Verilator's scheduler" ON)
set(PANELSIM_VERILATOR_FLAGS "" CACHE STRING "Further Verilator options for the panel's RTL")

add_library(verilator_runtime OBJECT ${verilator_root}/include/verilated.cpp
            ${verilator_root}/include/verilated_threads.cpp)
target_include_directories(verilator_runtime SYSTEM PUBLIC ${verilator_root}/include
                           ${verilator_root}/include/vltstd)
target_compile_options(verilator_runtime PRIVATE -O1)

add_library(panelsim_models STATIC)
target_link_libraries(panelsim_models PRIVATE verilator_runtime Threads::Threads)
add_dependencies(verilated panelsim_models)

function(add_model link top build)
  set(class V${link}_${build})
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${class})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${rtl_folder}/${link}.f)
  file(STRINGS ${rtl_folder}/${link}.f rtl_files)
  list(TRANSFORM rtl_files PREPEND ${rtl_folder}/)
  set(extra "")
  set(direct ${PANELSIM_DIRECT_EDGES})
  if(build STREQUAL probed)
    set(extra ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/probes.vlt)
    set(direct OFF)
  elseif(build STREQUAL narrow)
    set(parameters -GLanes=2)
  endif()

  # Without -fno-split, Verilator 5.006 can reorder blocking assignments in a clocked block whose
  # results are read through wires. tests/rtl compares these models with Icarus, clock for clock.
  add_custom_command(
    OUTPUT ${folder}/hot.h ${folder}/cold.cpp ${folder}/${class}.h
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${folder}
    COMMAND ${VERILATOR} --cc -O3 --x-assign fast --x-initial fast -fno-split --inline-mult 0
            --unroll-count 10 --output-split 0 --no-decoration -Wno-fatal --prefix ${class}
            --top-module ${top} --Mdir ${class} ${PANELSIM_VERILATOR_FLAGS} ${parameters}
            ${extra} ${rtl_files}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DDIRECT_EDGES=${direct}
            -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/gather.cmake
    DEPENDS ${verilator_root}/include/verilated_config.h ${rtl_files} ${extra} ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/gather.cmake
    COMMENT "Verilating ${top} (${build})"
    VERBATIM)

  add_library(${class} OBJECT ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/model.cpp ${folder}/hot.h
              ${folder}/cold.cpp ${folder}/${class}.h)
  string(TOUPPER ${link} upper)
  target_compile_definitions(${class} PRIVATE MODEL_CLASS=${class}
                             MODEL_EDP=$<STREQUAL:${link},edp> MODEL_PLAIN=$<NOT:$<STREQUAL:${build},probed>>
                             MODEL_LINK=${link} MODEL_PORTS=${upper}_PORTS
                             MODEL_CONSTRUCTOR=model_${link}_${build})
  target_include_directories(${class} SYSTEM PRIVATE ${folder})
  target_link_libraries(${class} PRIVATE layer_bridge verilator_runtime)
  set_source_files_properties(${folder}/cold.cpp PROPERTIES COMPILE_OPTIONS -O0)
  if(build STREQUAL probed)
    target_compile_options(${class} PRIVATE -O1)
  endif()
  if(class STREQUAL Vlvds_plain AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # These passes hoist loads out of the model's many rare branches, and then run out of registers.
    target_compile_options(${class} PRIVATE -fno-tree-pre -fno-code-hoisting)
  endif()
  if(PANELSIM_SANITIZE)
    # Generated code: instrumenting it takes minutes, and it indexes nothing of ours.
    target_compile_options(${class} PRIVATE -fno-sanitize=all)
  endif()
  target_link_libraries(panelsim_models PRIVATE ${class})
endfunction()

foreach(build plain probed)
  add_model(lvds lvds_panel ${build})
  add_model(edp edp_full_panel ${build})
endforeach()
add_model(edp edp_full_panel narrow)

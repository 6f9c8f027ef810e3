# The yardstick is built as a user would build a model: -O3, with a runtime of its own, and not as
# position-independent code, which would halve its speed and so flatter every figure.
set(folder ${CMAKE_CURRENT_BINARY_DIR}/Vyardstick)
set(gather ${PROJECT_SOURCE_DIR}/sim/bridge/gather.cmake)
add_custom_command(
  OUTPUT ${folder}/hot.h ${folder}/cold.cpp ${folder}/Vyardstick.h
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${folder}
  COMMAND ${VERILATOR} --cc -O3 --x-assign fast --x-initial fast --Mdir Vyardstick
          --prefix Vyardstick ${CMAKE_CURRENT_LIST_DIR}/yardstick.sv
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -P ${gather}
  DEPENDS ${CMAKE_CURRENT_LIST_DIR}/yardstick.sv ${gather}
  COMMENT "Verilating the yardstick"
  VERBATIM)

add_library(yardstick STATIC ${CMAKE_CURRENT_LIST_DIR}/yardstick.cpp ${folder}/hot.h
            ${folder}/cold.cpp ${folder}/Vyardstick.h ${verilator_root}/include/verilated.cpp
            ${verilator_root}/include/verilated_threads.cpp)
target_include_directories(yardstick SYSTEM PRIVATE ${folder} ${verilator_root}/include
                           ${verilator_root}/include/vltstd)
target_link_libraries(yardstick PRIVATE layer_base Threads::Threads)
if(PANELSIM_SANITIZE)
  # Verilator's code, and no speed is measured in such a build.
  target_compile_options(yardstick PRIVATE -O0 -fno-sanitize=all)
endif()
set_target_properties(yardstick PROPERTIES POSITION_INDEPENDENT_CODE OFF)
set_source_files_properties(${folder}/hot.h PROPERTIES LANGUAGE CXX)

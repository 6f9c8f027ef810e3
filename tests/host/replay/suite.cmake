# bench.v under Verilator, once for each format that it records in. Speed does not matter here.
if(PANELSIM_VERILATED_FROM)
  return()
endif()
find_package(verilator REQUIRED)
foreach(format vcd fst)
  string(REPLACE "vcd" "TRACE" trace ${format})
  string(REPLACE "fst" "TRACE_FST" trace ${trace})
  add_executable(replay_bench_${format} ${CMAKE_CURRENT_LIST_DIR}/bench_main.cpp)
  verilate(replay_bench_${format} ${trace} SOURCES ${CMAKE_CURRENT_LIST_DIR}/bench.v PREFIX Vbench
           VERILATOR_ARGS --timing)
  set_target_properties(replay_bench_${format} PROPERTIES CXX_STANDARD 20 COMPILE_OPTIONS
                        "-O0;-fno-sanitize=all" LINK_OPTIONS "")
  add_dependencies(test_${suite} replay_bench_${format})
  add_dependencies(verilated replay_bench_${format})
endforeach()

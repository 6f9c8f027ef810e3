# Each fuzz_NAME.c is one program. Without PANELSIM_FUZZ it gets a main() that only runs the files
# named, so that every build checks the targets against their seeds.
add_library(fuzz_support STATIC fuzz.c connector.c $<$<NOT:$<BOOL:${PANELSIM_FUZZ}>>:run_files.c>)
target_sources(fuzz_support INTERFACE ${PROJECT_SOURCE_DIR}/sim/version.c)
target_compile_definitions(fuzz_support INTERFACE PANELSIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(fuzz_support PUBLIC panelsim_host panelsim_core strict_warnings)
target_link_options(fuzz_support PUBLIC $<$<BOOL:${PANELSIM_FUZZ}>:-fsanitize=fuzzer>)

file(GLOB targets CONFIGURE_DEPENDS fuzz_*.c)
foreach(source ${targets})
  cmake_path(GET source STEM target)
  string(REPLACE "fuzz_" "" name ${target})
  add_executable(${target} ${source})
  target_link_libraries(${target} PRIVATE fuzz_support)
  file(GLOB seeds CONFIGURE_DEPENDS seeds/${name}/*)
  add_test(NAME ${target}_seeds COMMAND ${target} ${seeds})
endforeach()

# Tracing comparisons helps to find a parser's keywords, but only slows the loops that run each clock.
if(PANELSIM_FUZZ)
  target_compile_options(fuzz_support PUBLIC -O1)
  set_property(TARGET layer_panel layer_link layer_master APPEND PROPERTY COMPILE_OPTIONS
               -fno-sanitize-coverage=trace-cmp)
endif()

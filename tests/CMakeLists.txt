pkg_check_modules(CRITERION REQUIRED IMPORTED_TARGET criterion)

# Tests take longer to optimise than to run.
add_compile_options(-O0)
if(PANELSIM_VERILATED_FROM)
  add_compile_definitions(VERILATED_DIR="${PANELSIM_VERILATED_FROM}")
else()
  add_compile_definitions(VERILATED_DIR="${PROJECT_BINARY_DIR}")
endif()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_compile_options(test_support PRIVATE -O1)
target_compile_definitions(test_support PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           BUILD_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(test_support PUBLIC panelsim_host panelsim_core PkgConfig::CRITERION)
# The version belongs to the shared library, which tests do not link.
target_sources(test_support INTERFACE ${PROJECT_SOURCE_DIR}/sim/version.c)
target_compile_definitions(test_support INTERFACE PANELSIM_VERSION="${PROJECT_VERSION}")

# Each folder that holds test_*.c files is one program: tests/sim/power gives test_sim_power.
file(GLOB_RECURSE suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.c)
list(TRANSFORM suites REPLACE "/[^/]*$" "")
list(REMOVE_DUPLICATES suites)
foreach(folder ${suites})
  string(REPLACE "/" "_" suite ${folder})
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
  add_executable(test_${suite} ${sources})
  target_link_libraries(test_${suite} PRIVATE test_support)
  add_dependencies(test_${suite} panelsim_program)
  add_test(NAME ${suite} COMMAND test_${suite})
  # A suite with further needs states them beside its tests.
  include(${folder}/suite.cmake OPTIONAL)
endforeach()

add_test(NAME scenarios COMMAND panelsim_program test ${CMAKE_CURRENT_SOURCE_DIR}/scenarios
         --results ${PROJECT_BINARY_DIR}/scenario-results --junit ${PROJECT_BINARY_DIR}/scenarios.xml)

# Criterion passes a test that leaks, and a sanitizer's usual exit status, 1, would pass for a failed
# rule.
if(PANELSIM_SANITIZE)
  get_property(all_tests DIRECTORY PROPERTY TESTS)
  set_property(TEST ${all_tests} PROPERTY FAIL_REGULAR_EXPRESSION "SUMMARY: [A-Za-z]+Sanitizer")
  set_property(TEST ${all_tests} APPEND PROPERTY ENVIRONMENT ASAN_OPTIONS=exitcode=99
               LSAN_OPTIONS=print_suppressions=0:suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.txt
               UBSAN_OPTIONS=exitcode=99:print_stacktrace=1)
endif()

add_subdirectory(fuzz)

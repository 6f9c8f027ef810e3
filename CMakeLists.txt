cmake_minimum_required(VERSION 3.25)
project(panelsim VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "A laptop panel that you plug a display transmitter into, in simulation")

option(PANELSIM_TESTS "Build the tests" ON)
option(PANELSIM_WERROR "Make compiler warnings errors" OFF)
option(PANELSIM_SANITIZE "Build with ASan and UBSan" OFF)
option(PANELSIM_FUZZ "Build for libFuzzer, which needs clang" OFF)
set(PANELSIM_VERILATED_FROM "" CACHE PATH "A build folder whose Verilated models and benches are used")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_compile_definitions(_GNU_SOURCE)
add_compile_options(-fno-semantic-interposition)
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  link_libraries(atomic) # for Verilator's runtime
endif()

if(PANELSIM_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

if(PANELSIM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# For our own source; not for tests or generated code.
add_library(strict_warnings INTERFACE)
target_compile_options(strict_warnings INTERFACE -Wall -Wextra -Wconversion -Wshadow
                       $<$<BOOL:${PANELSIM_WERROR}>:-Werror>)

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# The build tree holds the data where an installation would, so that one search finds both.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/panelsim)
set(data_folders panels rtl waves docs/examples host/driver/attach/glue)
foreach(data ${data_folders})
  cmake_path(GET data FILENAME name)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${data} ${PROJECT_BINARY_DIR}/share/panelsim/${name} SYMBOLIC)
endforeach()

# What Verilator generates. No sanitizer instruments it, so their builds may take it from another.
add_custom_target(verilated)

include(sim/bridge/verilator.cmake)
include(sim/layers.cmake)
add_subdirectory(sim)
add_subdirectory(host)
include(host/install/install.cmake)
if(PANELSIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

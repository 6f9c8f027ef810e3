# GTKWave's FST reader, compiled from the copy that Verilator ships. Whatever links this target can
# include "fstapi.h" if HAVE_FST_CODE is defined; later Verilators have no copy.
option(PANELSIM_FST_CODE "Read FST with the code that Verilator ships, if it has any" ON)
set(fst_folder ${verilator_root}/include/gtkwave)

if(PANELSIM_FST_CODE AND EXISTS ${fst_folder}/fstapi.c)
  add_library(fst_code STATIC ${fst_folder}/fstapi.c ${fst_folder}/lz4.c ${fst_folder}/fastlz.c)
  target_include_directories(fst_code SYSTEM PUBLIC ${fst_folder})
  target_compile_definitions(fst_code PUBLIC HAVE_FST_CODE PRIVATE FST_CONFIG_INCLUDE="fst_config.h")
  # It reads unaligned words on purpose.
  target_compile_options(fst_code PRIVATE -w -fno-sanitize=undefined)
  target_link_libraries(fst_code PUBLIC ZLIB::ZLIB)
else()
  message(STATUS "This Verilator ships no FST reader, so replay will read FST through fst2vcd")
  add_library(fst_code INTERFACE)
endif()

# The libraries behind rtl/bench: libpanelsim-dpi for Verilator, and panelsim.vpi for Icarus.
function(link_dropin target)
  target_link_libraries(${target} PRIVATE layer_dropin panelsim strict_warnings)
  target_link_options(${target} PRIVATE -Wl,--version-script=${CMAKE_CURRENT_FUNCTION_LIST_DIR}/dropin.map)
endfunction()

add_library(panelsim_dpi SHARED ${CMAKE_CURRENT_LIST_DIR}/dpi/dpi.c)
set_target_properties(panelsim_dpi PROPERTIES OUTPUT_NAME panelsim-dpi EXPORT_NAME dpi
                      VERSION ${PROJECT_VERSION} SOVERSION 0)
link_dropin(panelsim_dpi)

find_path(ICARUS_INCLUDE_DIR _pli_types.h PATH_SUFFIXES iverilog)
if(ICARUS_INCLUDE_DIR)
  add_library(panelsim_vpi MODULE ${CMAKE_CURRENT_LIST_DIR}/vpi/vpi.c)
  set_target_properties(panelsim_vpi PROPERTIES OUTPUT_NAME panelsim PREFIX "" SUFFIX .vpi)
  target_include_directories(panelsim_vpi SYSTEM PRIVATE ${ICARUS_INCLUDE_DIR})
  link_dropin(panelsim_vpi)
else()
  message(STATUS "Icarus Verilog was not found, so panelsim.vpi is left out")
endif()

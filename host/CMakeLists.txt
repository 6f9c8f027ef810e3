pkg_check_modules(PICTURE_LIBS REQUIRED IMPORTED_TARGET libpng libjpeg)
find_package(GIF 5.1 REQUIRED)
pkg_check_modules(PROJECT_LIBS REQUIRED IMPORTED_TARGET expat jansson yaml-0.1)
pkg_check_modules(WINDOW_LIBS REQUIRED IMPORTED_TARGET sdl2 SDL2_ttf)

add_layer(support/pool STATIC USES base LINKS Threads::Threads)
add_layer(support/console STATIC USES pool)
add_layer(support/paths STATIC USES console)
add_layer(support/process STATIC USES pool)
add_layer(support/picture STATIC USES paths LINKS PkgConfig::PICTURE_LIBS)
add_layer(support/dpcd STATIC USES paths)
add_layer(support/mode STATIC USES dpcd)
add_layer(support/setting STATIC USES pool)
add_layer(support/constraints STATIC USES pool)
add_layer(support/survey STATIC USES pool)
add_layer(support/wiring STATIC USES setting mode survey)
add_layer(support/project STATIC USES constraints paths LINKS PkgConfig::PROJECT_LIBS)
add_layer(support/hdl STATIC USES project)
add_layer(support/vhdl STATIC USES hdl process)

add_layer(driver STATIC USES console paths process picture mode wiring)
add_layer(driver/source STATIC USES driver sender)
include(driver/replay/fst_code.cmake)
add_layer(driver/replay STATIC USES driver LINKS fst_code ZLIB::ZLIB)
add_layer(driver/attach STATIC USES driver vhdl LINKS ${CMAKE_DL_LIBS})
set_property(SOURCE driver/attach/toolchain.c PROPERTY COMPILE_DEFINITIONS
             BUILD_VERILATOR_VERSION="${verilator_version}")

add_layer(output STATIC USES console paths picture process LINKS GIF::GIF)
add_layer(output/html STATIC USES output)
add_layer(output/waves STATIC USES output driver LINKS ZLIB::ZLIB)

add_layer(run STATIC USES source html waves)

include(front/bench/yardstick.cmake)
add_layer(front/command STATIC USES run replay attach)
add_layer(front/describe STATIC USES driver)
add_layer(front/view STATIC USES run LINKS PkgConfig::WINDOW_LIBS)
add_layer(front/dropin STATIC USES command)
add_layer(front/scenario STATIC USES command)
add_layer(front/bench STATIC USES command view LINKS yardstick)
add_layer(front/cli STATIC USES describe scenario bench EXCEPT main.c)

# All of the program but main(), which tests link directly.
get_property(layers DIRECTORY PROPERTY STATIC_LAYERS)
add_library(panelsim_host INTERFACE)
target_link_libraries(panelsim_host INTERFACE ${layers})

add_executable(panelsim_program front/cli/main.c)
set_target_properties(panelsim_program PROPERTIES OUTPUT_NAME panelsim)
target_link_libraries(panelsim_program PRIVATE layer_cli panelsim strict_warnings)

# The program writes its own man page, from the tables that also drive its parser.
add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/panelsim.1 DEPENDS panelsim_program VERBATIM
                   COMMAND panelsim_program help man > ${PROJECT_BINARY_DIR}/panelsim.1)
add_custom_target(man_page ALL DEPENDS ${PROJECT_BINARY_DIR}/panelsim.1)
install(FILES ${PROJECT_BINARY_DIR}/panelsim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES front/cli/panelsim.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME panelsim)

include(front/dropin/dropin.cmake)

# All that `cmake --install` takes, without the tests.
add_custom_target(product)
add_dependencies(product panelsim_program man_page panelsim_dpi)
if(TARGET panelsim_vpi)
  add_dependencies(product panelsim_vpi)
endif()

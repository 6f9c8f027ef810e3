pkg_check_modules(HOST_LIBS REQUIRED IMPORTED_TARGET sdl2 SDL2_ttf libpng libjpeg)

# All of the program but main(), which tests link directly.
file(GLOB host_sources CONFIGURE_DEPENDS */*.c)
list(FILTER host_sources EXCLUDE REGEX "/cli/main\\.c$")
add_library(panelsim_host STATIC ${host_sources})
target_include_directories(panelsim_host PUBLIC .)
target_link_libraries(panelsim_host
                      PUBLIC panelsim_util fst_code PkgConfig::HOST_LIBS ZLIB::ZLIB Threads::Threads ${CMAKE_DL_LIBS}
                      PRIVATE strict_warnings)

include(bench/yardstick.cmake)
target_link_libraries(panelsim_host PRIVATE yardstick)

add_executable(panelsim_program cli/main.c)
set_target_properties(panelsim_program PROPERTIES OUTPUT_NAME panelsim)
target_link_libraries(panelsim_program PRIVATE panelsim_host panelsim strict_warnings)

# The program writes its own man page, from the tables that also drive its parser.
add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/panelsim.1 DEPENDS panelsim_program VERBATIM
                   COMMAND panelsim_program help man > ${PROJECT_BINARY_DIR}/panelsim.1)
add_custom_target(man_page ALL DEPENDS ${PROJECT_BINARY_DIR}/panelsim.1)
install(FILES ${PROJECT_BINARY_DIR}/panelsim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES cli/panelsim.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME panelsim)

include(dropin/dropin.cmake)

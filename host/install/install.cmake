# Installation and the Debian package. Nothing installed names its prefix, so the tree can be moved.
include(CMakePackageConfigHelpers)

# The library looks for share/panelsim above itself, so the data's place is not a choice.
set(data_dir share/panelsim)
set(vpi_dir ${CMAKE_INSTALL_LIBDIR}/panelsim)
set(generated ${PROJECT_BINARY_DIR}/package)

file(RELATIVE_PATH bin_to_lib /${CMAKE_INSTALL_BINDIR} /${CMAKE_INSTALL_LIBDIR})
set_target_properties(panelsim_program PROPERTIES INSTALL_RPATH $ORIGIN/${bin_to_lib})
set_target_properties(panelsim_dpi PROPERTIES INSTALL_RPATH $ORIGIN)
install(TARGETS panelsim_program)
install(TARGETS panelsim panelsim_dpi EXPORT panelsimTargets)
if(TARGET panelsim_vpi)
  set_target_properties(panelsim_vpi PROPERTIES INSTALL_RPATH $ORIGIN/..)
  install(TARGETS panelsim_vpi DESTINATION ${vpi_dir})
endif()

install(DIRECTORY sim/include/ TYPE INCLUDE)
install(DIRECTORY ${data_folders} DESTINATION ${data_dir} USE_SOURCE_PERMISSIONS)
install(FILES README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs TYPE DOC PATTERN examples EXCLUDE)

function(write_pkg_config folder pc_prefix pc_libdir pc_includedir pc_vpidir)
  set(pc_name panelsim)
  set(pc_description ${PROJECT_DESCRIPTION})
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/panelsim.pc.in ${folder}/${pc_name}.pc @ONLY)
  set(pc_name panelsim-dpi)
  set(pc_description "The DPI-C side of panelsim's modules for test benches")
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/panelsim.pc.in ${folder}/${pc_name}.pc @ONLY)
endfunction()

file(RELATIVE_PATH up /${CMAKE_INSTALL_LIBDIR}/pkgconfig /)
string(REGEX REPLACE "/$" "" up ${up})
write_pkg_config(${generated} "\${pcfiledir}/${up}" ${CMAKE_INSTALL_LIBDIR}
                 ${CMAKE_INSTALL_INCLUDEDIR} ${vpi_dir})
install(FILES ${generated}/panelsim.pc ${generated}/panelsim-dpi.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# With PKG_CONFIG_PATH=build, the same commands work before anything is installed.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/sim/include ${PROJECT_BINARY_DIR}/include SYMBOLIC)
write_pkg_config(${PROJECT_BINARY_DIR} "\${pcfiledir}" . include .)

set(cmake_dir ${CMAKE_INSTALL_LIBDIR}/cmake/panelsim)
install(EXPORT panelsimTargets NAMESPACE panelsim:: DESTINATION ${cmake_dir})
configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/panelsimConfig.cmake.in
                              ${generated}/panelsimConfig.cmake INSTALL_DESTINATION ${cmake_dir})
write_basic_package_version_file(${generated}/panelsimConfigVersion.cmake
                                 COMPATIBILITY SameMajorVersion)
install(FILES ${generated}/panelsimConfig.cmake ${generated}/panelsimConfigVersion.cmake
        DESTINATION ${cmake_dir})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "panelsim maintainers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Shows the picture that an LVDS or eDP laptop panel would show, and names each
datasheet rule that the transmitter breaks. Holds the program, the C library,
and modules for Verilator and Icarus test benches.")
# Libraries are found by dpkg-shlibdeps; `attach` runs the first two of these.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "verilator (>= 5.006), g++ (>= 4:11), fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gtkwave, ghdl")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "iverilog, pkgconf, ffmpeg")
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)

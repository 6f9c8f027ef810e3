pkg_check_modules(SIM_LIBS REQUIRED IMPORTED_TARGET jansson)
include(fst_code.cmake)
include(bridge/models.cmake)

# Helpers that the library and the program each link privately.
file(GLOB util_sources CONFIGURE_DEPENDS util/*.c)
add_library(panelsim_util STATIC ${util_sources})
target_include_directories(panelsim_util PUBLIC include .)
target_link_libraries(panelsim_util PUBLIC PkgConfig::SIM_LIBS m PRIVATE strict_warnings)

# The library's insides, which tests link directly.
file(GLOB sim_sources CONFIGURE_DEPENDS */*.c)
list(REMOVE_ITEM sim_sources ${util_sources})
add_library(panelsim_core STATIC ${sim_sources})
target_link_libraries(panelsim_core PUBLIC panelsim_util panelsim_models fst_code ${CMAKE_DL_LIBS} PRIVATE strict_warnings)

add_library(panelsim SHARED version.c)
target_compile_definitions(panelsim PRIVATE PANELSIM_VERSION="${PROJECT_VERSION}")
target_include_directories(panelsim PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(panelsim PRIVATE "$<LINK_LIBRARY:WHOLE_ARCHIVE,panelsim_core>" strict_warnings)
target_link_options(panelsim PRIVATE -Wl,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/panelsim.map)
set_target_properties(panelsim PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0
                      LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/panelsim.map)

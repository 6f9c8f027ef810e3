pkg_check_modules(SIM_LIBS REQUIRED IMPORTED_TARGET jansson)

# The library and the program each link these two privately.
add_layer(base STATIC LINKS PkgConfig::SIM_LIBS m)
target_include_directories(layer_base PUBLIC include)
add_layer(sender STATIC USES base LINKS Threads::Threads)

add_layer(edid OBJECT USES base)
add_layer(spec OBJECT USES base)
add_layer(optics OBJECT USES base)
add_layer(rules OBJECT USES spec)
add_layer(report OBJECT USES rules)
add_layer(check OBJECT USES rules)
add_layer(pixel OBJECT USES rules)
add_layer(power OBJECT USES rules)
add_layer(trace OBJECT USES rules LINKS ZLIB::ZLIB)
add_layer(bridge OBJECT USES base)
include(bridge/models.cmake)
add_layer(frame OBJECT USES bridge)
add_layer(link OBJECT USES frame power trace)
add_layer(diagnose OBJECT USES link)
add_layer(panel OBJECT USES diagnose pixel)
# These drive a panel from outside, through the public headers.
add_layer(master OBJECT USES base)
add_layer(transmitter OBJECT USES sender)
add_layer(sampler OBJECT USES sender)

# The library's insides, which tests link directly.
get_property(layers DIRECTORY PROPERTY OBJECT_LAYERS)
add_library(panelsim_core STATIC)
target_link_libraries(panelsim_core PUBLIC ${layers} panelsim_models ${CMAKE_DL_LIBS})

add_library(panelsim SHARED version.c)
target_compile_definitions(panelsim PRIVATE PANELSIM_VERSION="${PROJECT_VERSION}")
target_include_directories(panelsim PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(panelsim PRIVATE "$<LINK_LIBRARY:WHOLE_ARCHIVE,panelsim_core>" strict_warnings)
target_link_options(panelsim PRIVATE -Wl,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/panelsim.map)
set_target_properties(panelsim PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0
                      LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/panelsim.map)

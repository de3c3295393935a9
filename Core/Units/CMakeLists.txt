find_library(UDUNITS2_LIBRARY udunits2 REQUIRED)
find_path(UDUNITS2_INCLUDE_DIR udunits2.h PATH_SUFFIXES udunits2 REQUIRED)

add_library(SPHUnits STATIC Customary.cxx Parser.cxx Unit.cxx UnitTable.cxx)
sph_configure_target(SPHUnits)
target_include_directories(SPHUnits SYSTEM PRIVATE "${UDUNITS2_INCLUDE_DIR}")
target_link_libraries(SPHUnits PRIVATE SPHPlatform "${UDUNITS2_LIBRARY}")

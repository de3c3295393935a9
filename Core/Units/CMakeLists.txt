add_library(SPHUnits STATIC Customary.cxx Parser.cxx Unit.cxx UnitTable.cxx)
sph_configure_target(SPHUnits)
target_link_libraries(SPHUnits PRIVATE SPHPlatform SPH::udunits)

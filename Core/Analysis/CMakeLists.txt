# The calculations behind the filters.
file(GLOB sources CONFIGURE_DEPENDS *.cxx)
add_library(SPHAnalysis STATIC ${sources})
sph_configure_target(SPHAnalysis)
target_link_libraries(SPHAnalysis PUBLIC SPHConventions PRIVATE SPH::eigen SPH::cfitsio)

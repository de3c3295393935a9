add_library(SPHLooks STATIC Axes.cxx Exposure.cxx Framing.cxx Subject.cxx Titles.cxx WholeRun.cxx)
sph_configure_target(SPHLooks)
target_link_libraries(SPHLooks PUBLIC SPHConventions PRIVATE SPH::eigen)

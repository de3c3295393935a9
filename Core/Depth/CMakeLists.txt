add_library(SPHDepth STATIC Bundle.cxx Mixing.cxx Pilot.cxx RayMixer.cxx)
sph_configure_target(SPHDepth)
target_link_libraries(SPHDepth PUBLIC SPHCore PRIVATE SPH::eigen)

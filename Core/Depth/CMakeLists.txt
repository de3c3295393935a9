find_package(Eigen3 REQUIRED NO_MODULE)

add_library(SPHDepth STATIC Bundle.cxx Mixing.cxx Pilot.cxx RayMixer.cxx)
sph_configure_target(SPHDepth)
target_link_libraries(SPHDepth PUBLIC SPHCore PRIVATE Eigen3::Eigen)

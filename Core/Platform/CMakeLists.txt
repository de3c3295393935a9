find_package(FastFloat REQUIRED)
find_package(TBB REQUIRED)

add_library(SPHPlatform STATIC Platform.cxx ../Parallel.cxx)
sph_configure_target(SPHPlatform)
target_link_libraries(SPHPlatform PRIVATE FastFloat::fast_float TBB::tbb)

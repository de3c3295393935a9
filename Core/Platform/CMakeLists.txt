find_package(FastFloat REQUIRED)

add_library(SPHPlatform STATIC Platform.cxx)
sph_configure_target(SPHPlatform)
target_link_libraries(SPHPlatform PRIVATE FastFloat::fast_float)

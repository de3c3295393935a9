# The calculations behind the filters.
find_package(Eigen3 REQUIRED NO_MODULE)

file(GLOB sources CONFIGURE_DEPENDS *.cxx)
add_library(SPHAnalysis STATIC ${sources})
sph_configure_target(SPHAnalysis)
target_link_libraries(SPHAnalysis PUBLIC SPHConventions PRIVATE Eigen3::Eigen)

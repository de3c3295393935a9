# The calculations behind the filters.
find_package(Eigen3 REQUIRED NO_MODULE)
find_library(CFITSIO_LIBRARY cfitsio REQUIRED)
find_path(CFITSIO_INCLUDE_DIR fitsio.h PATH_SUFFIXES cfitsio REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cxx)
add_library(SPHAnalysis STATIC ${sources})
sph_configure_target(SPHAnalysis)
target_include_directories(SPHAnalysis SYSTEM PRIVATE "${CFITSIO_INCLUDE_DIR}")
target_link_libraries(SPHAnalysis PUBLIC SPHConventions PRIVATE Eigen3::Eigen "${CFITSIO_LIBRARY}")

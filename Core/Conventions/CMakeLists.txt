find_package(nanoflann REQUIRED)
find_package(TBB REQUIRED)

add_library(SPHConventions STATIC
  ArrayNames.cxx
  Conventions.cxx
  DensityTest.cxx
  Flatness.cxx
  KernelChoice.cxx
  Look.cxx
  Neighbours.cxx
  Sampling.cxx)
sph_configure_target(SPHConventions)
target_link_libraries(SPHConventions PUBLIC SPHTables PRIVATE nanoflann::nanoflann TBB::tbb)

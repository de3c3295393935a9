find_package(nanoflann REQUIRED)

add_library(SPHConventions STATIC
  ArrayNames.cxx
  Conventions.cxx
  DensityTest.cxx
  Flatness.cxx
  KernelChoice.cxx
  Look.cxx
  Neighbours.cxx
  Sampling.cxx
  Spacings.cxx)
sph_configure_target(SPHConventions)
target_link_libraries(SPHConventions PUBLIC SPHPartition PRIVATE nanoflann::nanoflann)

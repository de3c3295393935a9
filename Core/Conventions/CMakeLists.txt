find_package(nanoflann REQUIRED)

add_library(SPHConventions STATIC
  ArrayNames.cxx
  Blocks.cxx
  ColourScale.cxx
  Conventions.cxx
  DensityTest.cxx
  Dimensions.cxx
  Estimates.cxx
  Filling.cxx
  KernelChoice.cxx
  Look.cxx
  Neighbours.cxx
  Oddities.cxx
  Packing.cxx
  Populations.cxx
  RadiusFit.cxx
  Sampling.cxx
  Spacings.cxx
  TimeSteps.cxx)
sph_configure_target(SPHConventions)
target_link_libraries(SPHConventions PUBLIC SPHPartition PRIVATE nanoflann::nanoflann)

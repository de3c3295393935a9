add_library(SPHConventions STATIC
  ArrayNames.cxx
  ColourScale.cxx
  Conventions.cxx
  DensityTest.cxx
  Dimensions.cxx
  Estimates.cxx
  Filling.cxx
  KernelChoice.cxx
  Look.cxx
  NeighbourSearch.cxx
  Neighbours.cxx
  Packing.cxx
  Phases.cxx
  Populations.cxx
  PreparedParticles.cxx
  RadiusFit.cxx
  Sampling.cxx
  Spacings.cxx
  TimeSteps.cxx)
sph_configure_target(SPHConventions)
target_link_libraries(SPHConventions PUBLIC SPHPartition)

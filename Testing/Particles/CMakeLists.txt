sph_add_gtest(sph-particles-tests
  SOURCES ConventionsTest.cxx NeighboursTest.cxx ParticleSetTest.cxx PopulationsTest.cxx
  LIBRARIES SPHConventions)
target_compile_options(sph-particles-tests PRIVATE -O1)

sph_add_gtest(SPHTablesTests
  SOURCES
    CommandLineTest.cxx
    CustomKernelTest.cxx
    KernelTest.cxx
    KnotSearchTest.cxx
    LookupTableTest.cxx
    TableFileTest.cxx
    TableFuzzer.cxx
  LIBRARIES SPHTableGeneration SPHTestFolder SPH::zlib)
target_compile_definitions(SPHTablesTests PRIVATE SPH_LUT_GENERATOR="$<TARGET_FILE:sph-lut-generator>")
target_compile_options(SPHTablesTests PRIVATE -O1)  # GoogleMock's templates take long to optimise further.
add_dependencies(SPHTablesTests sph-lut-generator)

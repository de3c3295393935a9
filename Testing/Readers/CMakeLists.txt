add_library(SPHReaderTestFiles STATIC
  ArchiveWriters.cxx DualSphysicsWriter.cxx FormatWriters.cxx Fuzzing.cxx GadgetWriter.cxx Hdf5Snapshots.cxx
  Hdf5Writer.cxx PhantomWriter.cxx TextWriters.cxx TipsyWriter.cxx)
sph_configure_target(SPHReaderTestFiles)
target_link_libraries(SPHReaderTestFiles PUBLIC SPHReaders SPHTestFolder PRIVATE SPHHdf5 SPH::zlib)

sph_add_gtest(SPHReadersTests
  SOURCES
    DualSphysicsTest.cxx
    FormatsTest.cxx
    FuzzReplayTest.cxx
    GadgetBinaryTest.cxx
    GadgetHdf5Test.cxx
    GadgetOrderTest.cxx
    PhantomTest.cxx
    PhysicalUnitsTest.cxx
    PiecesTest.cxx
    RankFilesTest.cxx
    RealDataTest.cxx
    SnapshotTest.cxx
    SplashTest.cxx
    Support.cxx
    TextTableTest.cxx
    TipsyTest.cxx
    UnitTableTest.cxx
  LIBRARIES SPHReaderTestFiles nlohmann_json::nlohmann_json)
target_compile_definitions(SPHReadersTests PRIVATE SPH_SHARED_DATA="${PROJECT_SOURCE_DIR}/../shared/data")
# The tests are quick to run and slow to optimise.
target_compile_options(SPHReadersTests PRIVATE -O0)
target_compile_options(SPHReaderTestFiles PRIVATE -O1)

add_executable(sph-reader-benchmark ReaderBenchmark.cxx)
sph_configure_target(sph-reader-benchmark)
target_link_libraries(sph-reader-benchmark PRIVATE SPHReaderTestFiles)

add_library(SPHReaderFuzzEntry OBJECT Fuzzer.cxx)
sph_configure_target(SPHReaderFuzzEntry)

option(SPH_READER_FUZZERS "Build the parsers' libFuzzer targets, as Testing/Readers/fuzz.sh does" OFF)
if(SPH_READER_FUZZERS)
  add_custom_target(SPHReaderFuzzers)
  foreach(parser IN ITEMS Bgeo DualSphysicsBinary DualSphysicsVtk GadgetBinary GadgetHdf5 H5Part LammpsDump NChilada
      PhantomBinary PhantomHdf5 PySphHdf5 PySphNpz PySphPickle TextTable TipsyBinary TipsyText)
    add_executable(sph-fuzz-${parser} $<TARGET_OBJECTS:SPHReaderFuzzEntry>)
    target_link_libraries(sph-fuzz-${parser} PRIVATE SPHReaderTestFiles -fsanitize=fuzzer)
    add_dependencies(SPHReaderFuzzers sph-fuzz-${parser})
  endforeach()
endif()

find_package(nlohmann_json REQUIRED)

add_library(SPHReaderTestFiles STATIC
  Fuzzing.cxx GadgetWriter.cxx Hdf5Snapshots.cxx Hdf5Writer.cxx PhantomWriter.cxx TipsyWriter.cxx)
sph_configure_target(SPHReaderTestFiles)
target_link_libraries(SPHReaderTestFiles PUBLIC SPHReaders SPHTestFolder PRIVATE SPHHdf5)

sph_add_gtest(SPHReadersTests
  SOURCES
    FuzzReplayTest.cxx
    GadgetBinaryTest.cxx
    GadgetHdf5Test.cxx
    PhantomTest.cxx
    RealDataTest.cxx
    SnapshotTest.cxx
    Support.cxx
    TipsyTest.cxx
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
  foreach(parser IN ITEMS GadgetBinary GadgetHdf5 PhantomBinary PhantomHdf5 TipsyBinary TipsyText)
    add_executable(sph-fuzz-${parser} $<TARGET_OBJECTS:SPHReaderFuzzEntry>)
    target_link_libraries(sph-fuzz-${parser} PRIVATE SPHReaderTestFiles -fsanitize=fuzzer)
    add_dependencies(SPHReaderFuzzers sph-fuzz-${parser})
  endforeach()
endif()

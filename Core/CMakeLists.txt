# The method in plain C++, with no VTK, OpenGL or Qt.
add_subdirectory(Platform)
add_subdirectory(Units)
add_subdirectory(Tables)
add_subdirectory(Partition)
add_subdirectory(Conventions)
add_subdirectory(Analysis)
add_subdirectory(Depth)
add_subdirectory(Looks)

file(GLOB cpu_sources CONFIGURE_DEPENDS Cpu/*.cxx)
add_library(SPHCore STATIC
  ${cpu_sources}
  Engine.cxx
  Field/BandRule.cxx
  Field/BandSummary.cxx
  Field/ClusterTree.cxx
  Field/Configurations.cxx
  Field/Field.cxx
  Field/LineSweep.cxx
  Field/Members.cxx
  Field/Merging.cxx
  Field/Periodic.cxx
  Field/PixelUnits.cxx
  Field/Quantization.cxx
  Field/Sums.cxx
  Ranks.cxx
  Trace/Backend.cxx
  Trace/Classifier.cxx
  Trace/Fallback.cxx
  Trace/Frame.cxx
  Trace/Lattice.cxx
  Trace/Passing.cxx
  Trace/Plan.cxx
  Trace/Race.cxx
  Trace/RayCamera.cxx
  Trace/Sector.cxx
  Trace/TransferTable.cxx)
add_subdirectory(Columns)
add_subdirectory(Particles)
add_subdirectory(Resample)
sph_configure_target(SPHCore)
target_link_libraries(SPHCore PUBLIC SPHPlatform SPHTables SPHUnits SPH::highway PRIVATE SPH::eigen SPH::tbb)
target_compile_options(SPHCore PRIVATE -fno-math-errno)
# Its floats have to be those of the shaders, which fuse no product with a sum there.
set_source_files_properties(Trace/Passing.cxx PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
# The vector code keeps vectors in arrays, so their size has to be fixed, and it has cases for these instruction sets
# alone. Later versions of Highway add others, so all the rest are off.
target_compile_definitions(SPHCore PUBLIC "HWY_DISABLED_TARGETS=(~(HWY_AVX3|HWY_AVX2|HWY_NEON|HWY_EMU128|HWY_SCALAR))")

add_library(SPHIntegerChecks STATIC Integers.cxx)
sph_configure_target(SPHIntegerChecks)
target_link_libraries(SPHIntegerChecks PUBLIC SPHTestSupport)

if(NOT SPH_BUILD_GPU_CHECK)
  return()
endif()

add_executable(sph-check-gpu main.cxx)
sph_configure_target(sph-check-gpu)
set_target_properties(sph-check-gpu PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
target_compile_definitions(sph-check-gpu PRIVATE "SPH_VERSION=\"${PROJECT_VERSION}\"")
target_link_libraries(sph-check-gpu PRIVATE SPHIntegerChecks CLI11::CLI11)
install(TARGETS sph-check-gpu DESTINATION bin)

# With GCC the program needs only the C library, zlib, and libglvnd's EGL and OpenGL, so that it can be copied alone.
find_package(OpenMP QUIET COMPONENTS CXX)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND OpenMP_CXX_FOUND)
  target_sources(sph-check-gpu PRIVATE HighwayTargets.cxx OpenMpThreads.cxx)
  set_source_files_properties(OpenMpThreads.cxx PROPERTIES COMPILE_OPTIONS -fopenmp)
  target_link_libraries(sph-check-gpu PRIVATE -l:libgomp.a)
  target_link_options(sph-check-gpu PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed)
endif()

find_package(Boost QUIET CONFIG)
find_package(CLI11 QUIET)
find_library(MPFR_LIBRARY mpfr)
find_library(NLOPT_LIBRARY nlopt)
find_path(MPREAL_INCLUDE_DIR mpreal.h)
find_path(NLOPT_INCLUDE_DIR nlopt.h)
sph_optional_part(SPH_BUILD_GENERATOR "Build sph-lut-generator, which makes tables for other kernels"
  Boost_FOUND CLI11_FOUND MPFR_LIBRARY MPREAL_INCLUDE_DIR NLOPT_LIBRARY NLOPT_INCLUDE_DIR)
if(NOT SPH_BUILD_GENERATOR)
  return()
endif()
find_package(Threads REQUIRED)

add_library(SPHTableGeneration STATIC CustomKernel.cxx KnotSearch.cxx NumberRows.cxx OutputFile.cxx)
sph_configure_target(SPHTableGeneration)
target_link_libraries(SPHTableGeneration
  PUBLIC SPHTables
  PRIVATE SPHPlatform SPHReading Boost::headers Threads::Threads "${MPFR_LIBRARY}" "${NLOPT_LIBRARY}")
target_include_directories(SPHTableGeneration SYSTEM PRIVATE "${MPREAL_INCLUDE_DIR}" "${NLOPT_INCLUDE_DIR}")

add_executable(sph-lut-generator main.cxx)
sph_configure_target(sph-lut-generator)
target_compile_definitions(sph-lut-generator PRIVATE SPH_VERSION="${PROJECT_VERSION}")
target_link_libraries(sph-lut-generator PRIVATE SPHTableGeneration CLI11::CLI11)
set_target_properties(sph-lut-generator PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${SPHVolume_BINARY_DIR}/bin")
install(TARGETS sph-lut-generator RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}")

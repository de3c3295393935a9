include(GNUInstallDirs)
find_package(Boost REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)
find_library(MPFR_LIBRARY mpfr REQUIRED)
find_library(NLOPT_LIBRARY nlopt REQUIRED)

add_library(SPHTableGeneration STATIC CustomKernel.cxx KnotSearch.cxx NumberRows.cxx OutputFile.cxx)
sph_configure_target(SPHTableGeneration)
target_link_libraries(SPHTableGeneration
  PUBLIC SPHTables
  PRIVATE SPHReading Boost::headers Threads::Threads "${MPFR_LIBRARY}" "${NLOPT_LIBRARY}")

add_executable(sph-lut-generator main.cxx)
sph_configure_target(sph-lut-generator)
target_compile_definitions(sph-lut-generator PRIVATE SPH_VERSION="${PROJECT_VERSION}")
target_link_libraries(sph-lut-generator PRIVATE SPHTableGeneration CLI11::CLI11)
set_target_properties(sph-lut-generator PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${SPHVolume_BINARY_DIR}/bin")
install(TARGETS sph-lut-generator RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}")

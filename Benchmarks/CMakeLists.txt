find_package(benchmark REQUIRED)

add_executable(sph-benchmarks Core.cxx)
sph_configure_target(sph-benchmarks)
target_link_libraries(sph-benchmarks PRIVATE SPHTestSupport benchmark::benchmark)

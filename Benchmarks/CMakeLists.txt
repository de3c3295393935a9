add_executable(sph-benchmarks Core.cxx)
sph_configure_target(sph-benchmarks)
target_link_libraries(sph-benchmarks PRIVATE SPHTestSupport benchmark::benchmark)

add_executable(sph-partition-benchmark Partition.cxx)
sph_configure_target(sph-partition-benchmark)
target_link_libraries(sph-partition-benchmark PRIVATE SPHPartition)

add_executable(sph-dispatches Dispatches.cxx)
sph_configure_target(sph-dispatches)
target_link_libraries(sph-dispatches PRIVATE SPHTestSupport ${CMAKE_DL_LIBS})

find_package(Vulkan QUIET)
if(Vulkan_FOUND)
  add_executable(sph-registers Registers.cxx)
  sph_configure_target(sph-registers)
  target_link_libraries(sph-registers PRIVATE SPHTestSupport SPHTestFolder Vulkan::Vulkan)
endif()

add_executable(sph-preparation-benchmark Preparation.cxx)
sph_configure_target(sph-preparation-benchmark)
target_link_libraries(sph-preparation-benchmark PRIVATE SPHConventions)

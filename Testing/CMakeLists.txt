find_package(GTest REQUIRED)
include(GoogleTest)

add_subdirectory(Tables)
add_subdirectory(Readers)
if(SPH_BUILD_PLUGIN)
  add_subdirectory(Python)
endif()
add_subdirectory(Support)

cmake_minimum_required(VERSION 3.20)
project(SPHVolume VERSION 0.1.0 LANGUAGES C CXX)

option(SPH_BUILD_PLUGIN "Build the ParaView plugin" ON)
option(SPH_WARNINGS_AS_ERRORS "Fail on compiler warnings" OFF)
option(BUILD_TESTING "Build the tests" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(SPHTargets)

add_subdirectory(Core)

if(SPH_BUILD_PLUGIN)
  include(SPHPlugin)
  add_subdirectory(Filters)
  add_subdirectory(Plugin)
endif()

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(Testing)
endif()

# The Python package sphvolume. The build puts it in lib/python, where sph-render and the tests find it.

# With ParaView this is the Python of pvpython, and with pip that of the environment.
if(SKBUILD)
  set(Python3_EXECUTABLE "${Python_EXECUTABLE}")
elseif(NOT Python3_EXECUTABLE AND NOT CMAKE_PREFIX_PATH AND EXISTS /usr/bin/python3)
  set(Python3_EXECUTABLE /usr/bin/python3)
endif()
find_package(Python3 3.9 QUIET COMPONENTS Interpreter Development.Module)
if(Python3_FOUND)
  find_package(pybind11 2.10 CONFIG QUIET)
endif()
sph_optional_part(SPH_BUILD_PYTHON "Build the Python package sphvolume" Python3_FOUND pybind11_FOUND)
if(NOT SPH_BUILD_PYTHON)
  return()
endif()
set(SPH_PACKAGE_PYTHON "${Python3_EXECUTABLE}" PARENT_SCOPE)

set(package "${PROJECT_BINARY_DIR}/lib/python/sphvolume")
file(GLOB sources CONFIGURE_DEPENDS Bindings/*.cxx Native/*.cxx)
Python3_add_library(SPHPython MODULE WITH_SOABI ${sources})
sph_configure_target(SPHPython)
set_target_properties(SPHPython PROPERTIES
  OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY "${package}" CXX_VISIBILITY_PRESET hidden)
target_link_libraries(SPHPython PRIVATE pybind11::headers SPHAnalysis SPHInput SPHLooks SPHReaders)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # The plugin may be in the same process, with the same names. Each library that is left out starts sooner.
  target_link_options(SPHPython PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
endif()

file(GLOB parts CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/sphvolume"
  sphvolume/*.py sphvolume/*.pyi sphvolume/py.typed)
foreach(part IN LISTS parts)
  list(APPEND copies "${package}/${part}")
  add_custom_command(OUTPUT "${package}/${part}" DEPENDS sphvolume/${part} VERBATIM
    COMMAND "${CMAKE_COMMAND}" -E copy "${CMAKE_CURRENT_SOURCE_DIR}/sphvolume/${part}" "${package}/${part}")
endforeach()
set(settings "${PROJECT_SOURCE_DIR}/Plugin/SPHSettings.xml")
add_custom_command(OUTPUT "${package}/_built.py" DEPENDS write_settings.py "${settings}" VERBATIM
  COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/write_settings.py" "${settings}" ${PROJECT_VERSION}
          "${package}/_built.py")
add_custom_target(SPHPackage ALL DEPENDS ${copies} "${package}/_built.py")
add_dependencies(SPHPackage SPHPython)

if(SKBUILD)
  set(destination sphvolume)
else()
  set(destination lib/python/sphvolume)
endif()
install(TARGETS SPHPython DESTINATION ${destination} COMPONENT Python)
install(FILES ${copies} "${package}/_built.py" DESTINATION ${destination} COMPONENT Python)

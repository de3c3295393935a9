get_property(xml_files GLOBAL PROPERTY SPH_PLUGIN_XML)
list(TRANSFORM xml_files PREPEND "${CMAKE_CURRENT_LIST_DIR}/" REGEX "^[^/]+$")

set(CMAKE_SOURCE_DIR "${staged}")
paraview_add_plugin(SPHVolume
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES SPHVolume::VTK
  MODULE_FILES "${staged}/module/vtk.module"
  SERVER_MANAGER_XML ${xml_files})

# Nothing refers to this file, so it cannot be in the static module.
target_sources(SPHVolume PRIVATE "${CMAKE_CURRENT_LIST_DIR}/ExpatRepair/ParticleReaders.cxx")
target_link_libraries(SPHVolume PRIVATE VTK::IOXML VTK::IOXMLParser)

find_package(nlohmann_json REQUIRED)
add_library(SPHJson INTERFACE)
target_link_libraries(SPHJson INTERFACE nlohmann_json::nlohmann_json)

sph_add_to_plugin(
  CLASSES vtkSPHVolumeRepresentation
  SOURCES
    BackendChoice.cxx
    Canvas.cxx
    DisplaySettings.cxx
    PreviewSize.cxx
    SceneCache.cxx
    Statistics.cxx
    TransferFunctions.cxx
    vtkSPHVolumeMapper.cxx
  XML SPHVolumeRepresentation.xml
  LIBRARIES SPHCore SPHJson SPHOpenGL)

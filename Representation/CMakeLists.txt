configure_file(../Plugin/SPHVolumeRepresentation.xml.in SPHVolumeRepresentation.xml @ONLY)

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
  XML "${CMAKE_CURRENT_BINARY_DIR}/SPHVolumeRepresentation.xml"
  LIBRARIES SPHCore SPHOpenGL)

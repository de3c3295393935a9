sph_add_to_plugin(
  CLASSES vtkSPHVolumeRepresentation
  SOURCES
    BackendChoice.cxx
    Canvas.cxx
    DisplaySettings.cxx
    PreviewSize.cxx
    SceneCache.cxx
    Statistics.cxx
    Suggestions.cxx
    TransferFunctions.cxx
    vtkSPHVolumeMapper.cxx
  XML SPHVolumeRepresentation.xml
  LIBRARIES SPHCore SPHOpenGL)

sph_add_to_plugin(
  CLASSES vtkSPHVolumeRepresentation
  SOURCES
    BackendChoice.cxx
    Canvas.cxx
    DisplaySettings.cxx
    Distribution.cxx
    FieldCache.cxx
    FrameCache.cxx
    FrameLog.cxx
    PreviewSize.cxx
    Statistics.cxx
    Suggestions.cxx
    TransferFunctions.cxx
    Viewport.cxx
    VolumeScene.cxx
    vtkSPHVolumeMapper.cxx
  XML SPHVolumeRepresentation.xml
  LIBRARIES SPHCore SPHOpenGL)

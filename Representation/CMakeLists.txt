sph_add_to_plugin(
  CLASSES vtkSPHVolumeRepresentation
  SOURCES
    BackendChoice.cxx
    Canvas.cxx
    ColourCurve.cxx
    DisplaySettings.cxx
    Distribution.cxx
    FieldCache.cxx
    FrameCache.cxx
    FrameLog.cxx
    PreviewSize.cxx
    Sheets.cxx
    ShownUnit.cxx
    Statistics.cxx
    Suggestions.cxx
    TransferFunctions.cxx
    Viewport.cxx
    VolumeScene.cxx
    vtkSPHCompositor.cxx
    vtkSPHVolumeMapper.cxx
  LIBRARIES SPHAnalysis SPHCore SPHDepth SPHLooks)
if(SPH_USE_OPENGL)
  sph_add_to_plugin(LIBRARIES SPHOpenGL)
endif()

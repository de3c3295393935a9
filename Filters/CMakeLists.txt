sph_add_to_plugin(
  CLASSES vtkSPHSample
  SOURCES SampleScenes.cxx
  XML SPHSample.xml)
sph_add_to_plugin(
  CLASSES vtkSPHExecutive vtkSPHFilter vtkSPHAccumulation vtkSPHErrorEstimate vtkSPHLineProfile
    vtkSPHParticleArrays vtkSPHProjection
  SOURCES BlockCopies.cxx Images.cxx TiltedImage.cxx
  XML SPHFilter.xml SPHAccumulation.xml SPHErrorEstimate.xml SPHLineProfile.xml SPHParticleArrays.xml
    SPHProjection.xml
  LIBRARIES SPHAnalysis)
sph_add_to_plugin(
  CLASSES vtkSPHResampler vtkSPHGrid vtkSPHProbe vtkSPHSlice vtkSPHSurface
  SOURCES FieldSampler.cxx
  XML SPHResampler.xml SPHGrid.xml SPHProbe.xml SPHSlice.xml SPHSurface.xml)

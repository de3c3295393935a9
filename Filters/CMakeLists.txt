sph_add_to_plugin(
  CLASSES vtkSPHSample
  SOURCES SampleScenes.cxx
  XML SPHSample.xml)
sph_add_to_plugin(
  CLASSES vtkSPHExecutive vtkSPHFilter vtkSPHAccumulation vtkSPHErrorEstimate vtkSPHLineProfile vtkSPHProjection
  SOURCES Images.cxx ParticleErrors.cxx
  XML SPHFilter.xml SPHAccumulation.xml SPHErrorEstimate.xml SPHLineProfile.xml SPHProjection.xml
  LIBRARIES SPHAnalysis)

add_subdirectory(Input)

sph_add_to_plugin(
  CLASSES vtkSPHSample
  SOURCES SampleScenes.cxx
  XML SPHSample.xml)

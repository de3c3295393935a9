sph_add_to_plugin(
  SOURCES Column.cxx Hints.cxx ParticleReader.cxx ParticleSource.cxx Settings.cxx Vertices.cxx World.cxx
  XML SPHSettings.xml
  LIBRARIES SPHConventions)

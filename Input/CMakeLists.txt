sph_add_to_plugin(
  SOURCES
    Column.cxx
    DataBlock.cxx
    FieldChoices.cxx
    Hints.cxx
    Inheritance.cxx
    Lineage.cxx
    ParticleReader.cxx
    ParticleSource.cxx
    PointValues.cxx
    Quantities.cxx
    Settings.cxx
    Simulation.cxx
    Vertices.cxx
    World.cxx
  XML SPHSettings.xml
  LIBRARIES SPHConventions)

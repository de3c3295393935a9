sph_add_to_plugin(
  SOURCES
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
    SourceMemory.cxx
    Vertices.cxx
    Views.cxx
    World.cxx
  LIBRARIES SPHConventions)

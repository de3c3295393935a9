# What finds the arrays, units and conventions of any host's particles. It needs no VTK.
file(GLOB analyses CONFIGURE_DEPENDS Analyses/*.cxx)
add_library(SPHInput STATIC
  ${analyses}
  FieldChoices.cxx
  ParticleReader.cxx
  ParticleSource.cxx
  ParticleUnits.cxx
  Quantities.cxx
  Settings.cxx)
sph_configure_target(SPHInput)
target_link_libraries(SPHInput PUBLIC SPHAnalysis SPHConventions)

if(SPH_BUILD_PLUGIN)
  sph_add_to_plugin(
    SOURCES
      Changes.cxx
      DataBlock.cxx
      Exports.cxx
      Hints.cxx
      Inheritance.cxx
      Lineage.cxx
      PointValues.cxx
      Provenance.cxx
      Simulation.cxx
      SourceMemory.cxx
      Vertices.cxx
      Views.cxx
      World.cxx
    LIBRARIES SPHInput SPHReaders)
endif()

# The parsers know nothing of VTK, so that they can be tested and fuzzed alone.

include(SPHHdf5)

# Bytes, text and columns. The table generator reads its samples with these too.
add_library(SPHReading STATIC
  BinaryFile.cxx
  ByteStream.cxx
  Column.cxx
  Format.cxx
  Text/Fields.cxx
  Text/TextStream.cxx
  Text/Words.cxx)
sph_configure_target(SPHReading)
target_link_libraries(SPHReading PUBLIC SPHPlatform SPHUnits PRIVATE SPH::zlib)

add_library(SPHReaders STATIC
  CodeUnits.cxx
  Conversion.cxx
  DualSPHysics/Bi4File.cxx
  DualSPHysics/Derived.cxx
  DualSPHysics/DualSphysicsBinary.cxx
  DualSPHysics/DualSphysicsVtk.cxx
  DualSPHysics/Log.cxx
  DualSPHysics/Masses.cxx
  DualSPHysics/Run.cxx
  DualSPHysics/Zones.cxx
  Gadget/Crowding.cxx
  Gadget/GadgetBinary.cxx
  Gadget/GadgetFile.cxx
  Gadget/GadgetHdf5.cxx
  Gadget/GadgetOrder.cxx
  Gadget/GadgetUnits.cxx
  Gadget/Hdf5Units.cxx
  Gadget/SwiftCells.cxx
  H5Part/H5Part.cxx
  Hdf5File.cxx
  Hdf5Rows.cxx
  Houdini/Bgeo.cxx
  Margin.cxx
  NamedColumns.cxx
  ParticleTypes.cxx
  Phantom/Phantom.cxx
  Phantom/PhantomBinary.cxx
  Phantom/PhantomHdf5.cxx
  Phantom/SphNg.cxx
  Phantom/Untagged.cxx
  Pieces.cxx
  PySPH/Pickle.cxx
  PySPH/PySph.cxx
  PySPH/PySphHdf5.cxx
  PySPH/PySphNpz.cxx
  RankFiles.cxx
  Region.cxx
  Selection.cxx
  Snapshot.cxx
  SnapshotFiles.cxx
  Tables/Cells.cxx
  Tables/Dialects.cxx
  Tables/LammpsDump.cxx
  Tables/Layout.cxx
  Tables/Splash.cxx
  Tables/TextTable.cxx
  Tipsy/NChilada.cxx
  Tipsy/Tipsy.cxx
  Tipsy/TipsyBinary.cxx
  Tipsy/TipsySideFiles.cxx
  Tipsy/TipsySideLayout.cxx
  Tipsy/TipsyText.cxx
  Tipsy/TipsyUnits.cxx)
sph_configure_target(SPHReaders)
target_link_libraries(SPHReaders PUBLIC SPHReading PRIVATE SPHHdf5 SPH::zlib SPH::libdeflate SPH::minizip)
# Linking its library would pull the whole renderer into the fuzzers.
target_sources(SPHReaders PRIVATE ../Core/Conventions/ArrayNames.cxx)

if(SPH_BUILD_PLUGIN)
  sph_add_to_plugin(CLASSES vtkSPHSnapshotReader SOURCES PolyData.cxx LIBRARIES SPHReaders)
endif()

# The parsers know nothing of VTK, so that they can be tested and fuzzed alone.

# One process can use only one HDF5, and ParaView links the build for MPI.
set(HDF5_PREFER_PARALLEL ON)
find_package(HDF5 1.10.7 REQUIRED COMPONENTS C)
add_library(SPHHdf5 INTERFACE)
target_include_directories(SPHHdf5 SYSTEM INTERFACE ${HDF5_C_INCLUDE_DIRS})
target_link_libraries(SPHHdf5 INTERFACE ${HDF5_C_LIBRARIES})
if(HDF5_IS_PARALLEL)
  find_package(MPI REQUIRED COMPONENTS C)
  target_link_libraries(SPHHdf5 INTERFACE MPI::MPI_C)
  target_compile_definitions(SPHHdf5 INTERFACE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()

add_library(SPHReaders STATIC
  BinaryFile.cxx
  Column.cxx
  Format.cxx
  Gadget/GadgetBinary.cxx
  Gadget/GadgetFile.cxx
  Gadget/GadgetHdf5.cxx
  Gadget/GadgetOrder.cxx
  Hdf5File.cxx
  Phantom/Phantom.cxx
  Phantom/PhantomBinary.cxx
  Phantom/PhantomHdf5.cxx
  Snapshot.cxx
  SnapshotFiles.cxx
  TextFile.cxx
  Tipsy/Tipsy.cxx
  Tipsy/TipsyBinary.cxx
  Tipsy/TipsySideFiles.cxx
  Tipsy/TipsySideLayout.cxx
  Tipsy/TipsyText.cxx)
sph_configure_target(SPHReaders)
target_link_libraries(SPHReaders PRIVATE SPHHdf5)

if(SPH_BUILD_PLUGIN)
  sph_add_to_plugin(CLASSES vtkSPHSnapshotReader XML SPHSnapshotReader.xml LIBRARIES SPHReaders)
endif()

# Finds ParaView, and holds what differs between its versions. docs/installation.md lists those that were run.
include(SPHDebian)
sph_before_finding_debians_paraview()
# Without components, this would demand every library that ParaView was built with.
find_package(ParaView 5.11 REQUIRED COMPONENTS RemotingViews)

if(ParaView_VERSION VERSION_LESS 6)
  set(SPH_GL_LOADER glew)
else()
  set(SPH_GL_LOADER glad)
endif()
set(vtk_modules FiltersExtraction IOXML IOXMLParser ParallelCore RenderingOpenGL2 nlohmannjson ${SPH_GL_LOADER})

# ParaView 5.11 knows only Qt 5, and does not say so.
if(PARAVIEW_QT_MAJOR_VERSION)
  set(SPH_QT_VERSION ${PARAVIEW_QT_MAJOR_VERSION})
else()
  set(SPH_QT_VERSION 5)
endif()
if(PARAVIEW_USE_QT)
  find_package(Qt${SPH_QT_VERSION} QUIET COMPONENTS Help Widgets)
endif()
sph_optional_part(SPH_USE_QT "Build the panel's widgets, which link to Qt" Qt${SPH_QT_VERSION}_FOUND)
if(SPH_USE_QT)
  find_package(ParaView REQUIRED COMPONENTS RemotingViews pqApplicationComponents pqComponents)
  list(APPEND vtk_modules GUISupportQt)
endif()

if(TARGET VTK::hdf5)
  list(APPEND vtk_modules hdf5)
endif()
sph_add_debians_modules(vtk_modules)
find_package(VTK REQUIRED COMPONENTS ${vtk_modules})
message(STATUS "SPHVolume: ParaView ${ParaView_VERSION} in ${ParaView_DIR}")

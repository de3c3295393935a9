# What differs between versions of ParaView. Those that were run are listed in docs/installation.md.

if(ParaView_VERSION VERSION_LESS 6)
  set(SPH_GL_LOADER glew)
else()
  set(SPH_GL_LOADER glad)
endif()

# ParaView 5.11 knows only Qt 5, and does not say so.
if(PARAVIEW_QT_MAJOR_VERSION)
  set(SPH_QT_VERSION ${PARAVIEW_QT_MAJOR_VERSION})
else()
  set(SPH_QT_VERSION 5)
endif()

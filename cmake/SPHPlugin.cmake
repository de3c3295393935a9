# Finds ParaView, and collects from each folder what goes into the one library SPHVolume.so.

# A bare find_package(ParaView) demands every dependency of Debian's build. Asking for components alone
# leaves some third-party targets undefined, which the lookup of VTK supplies.
set(HDF5_PREFER_PARALLEL ON)
include(SPHVersions)

if(PARAVIEW_USE_QT)
  find_package(Qt${SPH_QT_VERSION} QUIET COMPONENTS Help Widgets)
endif()
option(SPH_USE_QT "Build the panel's widgets, which link to Qt" ${Qt${SPH_QT_VERSION}_FOUND})
message(STATUS "SPHVolume: ParaView ${ParaView_VERSION}, SPH_USE_QT=${SPH_USE_QT}")
if(SPH_USE_QT)
  find_package(ParaView REQUIRED COMPONENTS RemotingViews pqApplicationComponents pqComponents)
  find_package(X11 REQUIRED)
  set(qt_modules GUISupportQt)
endif()

find_package(VTK REQUIRED
  COMPONENTS Python libxml2 hdf5 netcdf xdmf3 FiltersParallelDIY2 ${SPH_GL_LOADER} ${qt_modules}
  PATHS "${ParaView_DIR}/vtk" NO_DEFAULT_PATH)
include(GNUInstallDirs)

# sph_add_to_plugin([CLASSES ...] [SOURCES ...] [XML ...] [LIBRARIES ...])
#
# CLASSES    VTK classes that XML names, without .h or .cxx. They include "vtkSPHVolumeModule.h" and are
#            declared VTKSPHVOLUME_EXPORT.
# SOURCES    other C++ files, which are not wrapped.
# XML        server-manager files, by their names in Plugin/, or generated ones by their full paths.
# LIBRARIES  what those link to: targets of this project, or of VTK and ParaView.
function(sph_add_to_plugin)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "" "CLASSES;SOURCES;XML;LIBRARIES")
  list(TRANSFORM arg_CLASSES PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/")
  list(TRANSFORM arg_SOURCES PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/")
  foreach(kind IN ITEMS CLASSES SOURCES XML LIBRARIES)
    set_property(GLOBAL APPEND PROPERTY SPH_PLUGIN_${kind} ${arg_${kind}})
  endforeach()
endfunction()

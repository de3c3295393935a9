# Collects from each folder what goes into the one library SPHVolume.so.

# sph_add_to_plugin([CLASSES ...] [SOURCES ...] [XML ...] [LIBRARIES ...])
#
# CLASSES    VTK classes that XML names, without .h or .cxx. They include "vtkSPHVolumeModule.h" and are
#            declared VTKSPHVOLUME_EXPORT.
# SOURCES    other C++ files, which are not wrapped.
# XML        generated server-manager files, by their full paths. Those in Plugin/ need no mention.
# LIBRARIES  what those link to: targets of this project, or of VTK and ParaView.
function(sph_add_to_plugin)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "" "CLASSES;SOURCES;XML;LIBRARIES")
  list(TRANSFORM arg_CLASSES PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/")
  list(TRANSFORM arg_SOURCES PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/")
  foreach(kind IN ITEMS CLASSES SOURCES XML LIBRARIES)
    set_property(GLOBAL APPEND PROPERTY SPH_PLUGIN_${kind} ${arg_${kind}})
  endforeach()
endfunction()

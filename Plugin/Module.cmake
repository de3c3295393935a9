foreach(kind IN ITEMS CLASSES SOURCES LIBRARIES)
  get_property(plugin_${kind} GLOBAL PROPERTY SPH_PLUGIN_${kind})
endforeach()

# ParaView 6 would warn that it cannot install headers from other folders. None is to be installed.
if(ParaView_VERSION VERSION_GREATER_EQUAL 6)
  set(no_install NO_INSTALL)
endif()
# Static, so that SPHVolume.so is the only file to load or to copy.
vtk_module_add_module(SPHVolume::VTK
  FORCE_STATIC ${no_install}
  CLASSES ${plugin_CLASSES}
  SOURCES ${plugin_SOURCES})
vtk_module_link(SPHVolume::VTK PRIVATE ${plugin_LIBRARIES} VTK::${SPH_GL_LOADER})
file(CONFIGURE OUTPUT SPHGlLoader.h CONTENT "#include <vtk_@SPH_GL_LOADER@.h>\n" @ONLY)

# The generated wrappers include each header by its bare name.
list(TRANSFORM plugin_CLASSES REPLACE "/[^/]*$" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  vtk_module_include(SPHVolume::VTK PUBLIC "$<BUILD_INTERFACE:${folder}>")
endforeach()

get_target_property(module_target SPHVolume::VTK ALIASED_TARGET)
sph_configure_target(${module_target})

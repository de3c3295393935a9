# Builds what the other folders gave to sph_add_to_plugin, so it is added after them.

# Offers "SPH Volume" on one kind of ParaView's displays.
function(sph_extend_display display share_opacity expose_opacity)
  set(only_when_chosen [[<Hints><PropertyWidgetDecorator
    type="GenericDecorator" mode="visibility" property="Representation" value="SPH Volume"/></Hints>]])
  configure_file(SPHVolumeDisplay.xml.in "SPH${display}.xml" @ONLY)
  sph_add_to_plugin(XML "${CMAKE_CURRENT_BINARY_DIR}/SPH${display}.xml")
endfunction()

# Polydata's display has no opacity properties, so it gets ours under the standard names.
sph_extend_display(GeometryRepresentation "" [[
  <Property name="ScalarOpacityFunction"/>
  <Property name="ScalarOpacityUnitDistance"/>]])
# An unstructured grid's display has them, but its panel shows them only for "Volume".
sph_extend_display(UnstructuredGridRepresentation [[
  <ShareProperties subproxy="VolumeRepresentation">
    <Exception name="Input"/>
    <Exception name="Visibility"/>
  </ShareProperties>]] [[
  <Property name="ScalarOpacityUnitDistance" exposed_name="SPHScalarOpacityUnitDistance"/>]])

sph_add_to_plugin(
  CLASSES vtkSMSPHArrayDomain vtkSMSPHCurrentInputDomain vtkSMSPHFieldsDomain vtkSMSPHLayoutDomain
    vtkSMSPHChartHelper vtkSMSPHMarkDomain vtkSMSPHReportingProxy vtkSMSPHVolumeProxy
  SOURCES Aiming.cxx ColourArray.cxx ColourMaps.cxx FitNote.cxx Legend.cxx MapFitter.cxx NamedLooks.cxx
    RunSurvey.cxx UndoStep.cxx UnitChange.cxx)

add_library(sph-xml-repair MODULE XmlRepair/Preload.cxx)
sph_configure_target(sph-xml-repair)
target_link_libraries(sph-xml-repair PRIVATE VTK::IOXMLParser)
set_target_properties(sph-xml-repair PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")

# ParaView calls add_subdirectory on a descriptor's folder, which cannot be the project's root. So each
# descriptor is copied into a folder of its own, beside a CMakeLists.txt that includes the real script.
set(staged "${PROJECT_BINARY_DIR}/staged")
function(sph_stage descriptor folder script)
  configure_file("${PROJECT_SOURCE_DIR}/${descriptor}" "${staged}/${folder}/${descriptor}" COPYONLY)
  file(CONFIGURE OUTPUT "${staged}/${folder}/CMakeLists.txt"
    CONTENT "include(\"${CMAKE_CURRENT_SOURCE_DIR}/${script}\")\n" @ONLY)
endfunction()
sph_stage(paraview.plugin plugin Plugin.cmake)
sph_stage(vtk.module module Module.cmake)

# VTK's messages hold the name of their source file, which must not lead to the builder's folders.
add_compile_options("-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=" "-fmacro-prefix-map=${PROJECT_BINARY_DIR}/=")
set(BUILD_SHARED_LIBS ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_SOURCE_DIR "${staged}")
paraview_plugin_scan(
  PLUGIN_FILES "${staged}/plugin/paraview.plugin"
  PROVIDES_PLUGINS plugins
  ENABLE_BY_DEFAULT ON
  HIDE_PLUGINS_FROM_CACHE ON)
paraview_plugin_build(
  PLUGINS ${plugins}
  LIBRARY_DESTINATION lib
  INSTALL_HEADERS OFF
  DISABLE_XML_DOCUMENTATION ON)

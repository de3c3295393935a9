file(GLOB xml_files CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/*.xml")
get_property(generated_xml GLOBAL PROPERTY SPH_PLUGIN_XML)
list(APPEND xml_files ${generated_xml})

if(SPH_USE_QT)
  set(qt_sources
    BoxWidget.cxx
    CommandWidget.cxx
    ConfigurationWidget.cxx
    ErrorChart.cxx
    OpacityWidget.cxx
    PanelOrder.cxx
    PlaneWidget.cxx
    StatusWidget.cxx
    pqSPHInterface.cxx
    pqSPHInterface.h)
  find_package(X11 QUIET)
  sph_optional_part(SPH_USE_X11 "Let Escape stop a frame in the window" X11_FOUND)
  if(SPH_USE_X11)
    list(APPEND qt_sources EscapeKey.cxx)
  endif()
  list(TRANSFORM qt_sources PREPEND "${CMAKE_CURRENT_LIST_DIR}/Qt/")
  set(qt_arguments UI_INTERFACES pqSPHInterface SOURCES ${qt_sources})
endif()

set(CMAKE_SOURCE_DIR "${staged}")
paraview_add_plugin(SPHVolume
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES SPHVolume::VTK
  MODULE_FILES "${staged}/module/vtk.module"
  SERVER_MANAGER_XML ${xml_files}
  ${qt_arguments})

if(SPH_USE_QT)
  target_include_directories(SPHVolume PRIVATE "${CMAKE_CURRENT_LIST_DIR}/Qt")
  target_link_libraries(SPHVolume PRIVATE
    ParaView::pqApplicationComponents ParaView::pqComponents VTK::ChartsCore VTK::ViewsContext2D)
  if(SPH_USE_X11)
    target_link_libraries(SPHVolume PRIVATE X11::X11)
    target_compile_definitions(SPHVolume PRIVATE SPH_USE_X11)
  endif()
  sph_configure_target(SPHVolume)
  # Widgets wait for the user, and optimising them would only slow the build.
  set_source_files_properties(${qt_sources} PROPERTIES COMPILE_OPTIONS -O0)
  include("${CMAKE_CURRENT_LIST_DIR}/Help.cmake")
endif()

# CMake would pad the search path with empty entries for installing, and each stands for the current folder.
set_target_properties(SPHVolume PROPERTIES BUILD_WITH_INSTALL_RPATH ON)

# Nothing refers to this file, so it cannot be in the static module.
target_sources(SPHVolume PRIVATE "${CMAKE_CURRENT_LIST_DIR}/XmlRepair/ParticleReaders.cxx")
target_link_libraries(SPHVolume PRIVATE VTK::IOXML VTK::IOXMLParser)

# Each vtk*.cxx is a class that XML names. The other files help them.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cxx)
set(classes ${sources})
list(FILTER sources EXCLUDE REGEX "^vtk")
list(FILTER classes INCLUDE REGEX "^vtk")
list(TRANSFORM classes REPLACE "[.]cxx$" "")
sph_add_to_plugin(CLASSES ${classes} SOURCES ${sources} LIBRARIES SPHAnalysis)

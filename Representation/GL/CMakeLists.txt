find_package(OpenGL QUIET COMPONENTS OpenGL)
sph_optional_part(SPH_USE_OPENGL "Build the back end for GPUs, which links to libglvnd's libOpenGL" OpenGL_OpenGL_FOUND)
if(NOT SPH_USE_OPENGL)
  return()
endif()

# Each shader becomes a name and a string literal. CMake runs again when one changes.
file(GLOB shader_files CONFIGURE_DEPENDS "${SPHVolume_SOURCE_DIR}/Shaders/*")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shader_files})
set(entries "")
foreach(shader_file IN LISTS shader_files)
  get_filename_component(name "${shader_file}" NAME)
  file(READ "${shader_file}" text)
  string(APPEND entries "{\"${name}\", R\"glsl(${text})glsl\"},\n")
endforeach()
file(CONFIGURE OUTPUT EmbeddedShaders.inc CONTENT "@entries@" @ONLY)

add_library(SPHOpenGL STATIC
  BinnedPasses.cxx
  BinnedTracer.cxx
  Buffer.cxx
  Device.cxx
  DeviceField.cxx
  DeviceScene.cxx
  GlBackend.cxx
  Picture.cxx
  Program.cxx
  ReadBack.cxx
  Schedule.cxx
  SelfTest.cxx
  SortedPasses.cxx
  SortedTracer.cxx
  Variant.cxx)
sph_configure_target(SPHOpenGL)
target_include_directories(SPHOpenGL PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_compile_definitions(SPHOpenGL INTERFACE SPH_USE_OPENGL)
target_link_libraries(SPHOpenGL PUBLIC SPHCore OpenGL::OpenGL)

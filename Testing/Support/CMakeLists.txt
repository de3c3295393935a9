# Scenes and references that the tests, the benchmarks and sph-check-gpu share.
add_library(SPHTestSupport STATIC DirectColumn.cxx DirectSum.cxx HeadlessContext.cxx Scenes.cxx View.cxx)
sph_configure_target(SPHTestSupport)
target_link_libraries(SPHTestSupport PUBLIC SPHOpenGL PRIVATE OpenGL::EGL)

if(NOT BUILD_TESTING)
  return()
endif()

add_library(SPHTestFolder STATIC Folder.cxx)
sph_configure_target(SPHTestFolder)

add_library(SPHFaultyDriver SHARED FaultyDriver.cxx)
sph_configure_target(SPHFaultyDriver)
target_link_libraries(SPHFaultyDriver PRIVATE ${CMAKE_DL_LIBS})

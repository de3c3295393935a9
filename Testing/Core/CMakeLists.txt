file(GLOB sources CONFIGURE_DEPENDS *.cxx)
sph_add_gtest(sph-core-tests SOURCES ${sources} LIBRARIES SPHDepth SPHTestSupport)
target_compile_definitions(sph-core-tests PRIVATE SPH_PLUGIN_FOLDER="${PROJECT_SOURCE_DIR}/Plugin")

# NVIDIA's driver gives ParaView such a context.
add_test(NAME OpenGL32.EveryMode COMMAND sph-core-tests "--gtest_filter=On/BlendModes.*/OpenGL")
set_tests_properties(OpenGL32.EveryMode PROPERTIES
  ENVIRONMENT "MESA_GL_VERSION_OVERRIDE=3.2;MESA_GLSL_VERSION_OVERRIDE=150"
  FAIL_REGULAR_EXPRESSION "Running 0 tests"
  SKIP_REGULAR_EXPRESSION "SKIPPED")

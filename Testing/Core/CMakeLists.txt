find_package(rapidcheck REQUIRED)

# RapidCheck takes its seed from the environment.
sph_add_gtest(sph-core-tests
  SOURCES BlendModesTest.cxx CompositeTest.cxx DefaultsTest.cxx FieldTest.cxx KnotsTest.cxx RayPlacementTest.cxx
  LIBRARIES SPHTestSupport rapidcheck
  ENVIRONMENT "RC_PARAMS=seed=1 max_success=1000")
target_compile_definitions(sph-core-tests PRIVATE SPH_PLUGIN_FOLDER="${PROJECT_SOURCE_DIR}/Plugin")

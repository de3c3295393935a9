find_program(GLSLANG_VALIDATOR glslangValidator REQUIRED)

sph_add_gtest(sph-opengl-tests SOURCES PassesTest.cxx ShaderSourceTest.cxx LIBRARIES SPHIntegerChecks SPHTestFolder)
target_compile_definitions(sph-opengl-tests PRIVATE "GLSLANG_VALIDATOR=\"${GLSLANG_VALIDATOR}\"")

# The faulty driver has to come before OpenGL's library.
sph_add_gtest(sph-driver-tests SOURCES DriverTest.cxx LIBRARIES SPHFaultyDriver SPHTestSupport)

if(SPH_BUILD_GPU_CHECK)
  add_test(NAME OpenGL.CheckGpu
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check-gpu.sh" $<TARGET_FILE:sph-check-gpu> $<TARGET_FILE:SPHFaultyDriver>)
  set_tests_properties(OpenGL.CheckGpu PROPERTIES SKIP_RETURN_CODE 77)
endif()

find_program(GLSLANG_VALIDATOR glslangValidator REQUIRED)

sph_add_gtest(sph-opengl-tests SOURCES PassesTest.cxx ShaderSourceTest.cxx LIBRARIES SPHTestSupport)
target_compile_definitions(sph-opengl-tests PRIVATE "GLSLANG_VALIDATOR=\"${GLSLANG_VALIDATOR}\"")

# The faulty driver has to come before OpenGL's library.
sph_add_gtest(sph-driver-tests SOURCES DriverTest.cxx LIBRARIES SPHFaultyDriver SPHTestSupport)

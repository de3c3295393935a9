file(GLOB sources CONFIGURE_DEPENDS *.cxx)
sph_add_gtest(SPHAnalysisTests SOURCES ${sources} LIBRARIES SPHAnalysis SPHTestSupport)
target_compile_options(SPHAnalysisTests PRIVATE -O1)

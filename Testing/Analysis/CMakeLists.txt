sph_add_gtest(SPHAnalysisTests
  SOURCES ColumnMapTest.cxx ErrorEstimateTest.cxx
  LIBRARIES SPHAnalysis SPHTestSupport)
target_compile_options(SPHAnalysisTests PRIVATE -O1)

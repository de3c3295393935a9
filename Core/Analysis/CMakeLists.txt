# The calculations behind the filters.
add_library(SPHAnalysis STATIC
  Accumulation.cxx
  ColumnMap.cxx
  ErrorEstimate.cxx
  LineProfile.cxx)
sph_configure_target(SPHAnalysis)
target_link_libraries(SPHAnalysis PUBLIC SPHCore)

# The calculations behind the filters.
add_library(SPHAnalysis STATIC
  Accumulation.cxx
  Axes.cxx
  ColumnMap.cxx
  Contour.cxx
  ErrorEstimate.cxx
  LineProfile.cxx
  LiquidMask.cxx
  Summing.cxx
  Surface.cxx)
sph_configure_target(SPHAnalysis)
target_link_libraries(SPHAnalysis PUBLIC SPHConventions)

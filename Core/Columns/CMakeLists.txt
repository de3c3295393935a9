target_sources(SPHCore PRIVATE
  CellMeans.cxx
  ColumnField.cxx
  ColumnTables.cxx
  ColumnView.cxx
  Convolution.cxx
  Deposits.cxx
  FitOfShares.cxx
  FittedShares.cxx
  Footprint.cxx
  Integration.cxx
  Pyramid.cxx
  RadialProfile.cxx
  Repetition.cxx
  Samples.cxx
  Sorting.cxx
  ThreadSums.cxx
  Tile.cxx)

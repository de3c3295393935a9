target_sources(SPHCore PRIVATE
  CellMeans.cxx
  ColumnField.cxx
  ColumnTables.cxx
  ColumnView.cxx
  Footprint.cxx
  Pyramid.cxx
  RadialProfile.cxx
  Samples.cxx
  Strips.cxx
  Tile.cxx)

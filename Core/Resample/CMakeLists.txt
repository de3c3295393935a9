target_sources(SPHCore PRIVATE
  BrickSums.cxx
  PointLattice.cxx
  Packets.cxx
  Plane.cxx
  Sampler.cxx
  Scatter.cxx
  SliceField.cxx)

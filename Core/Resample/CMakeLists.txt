target_sources(SPHCore PRIVATE
  BundleSums.cxx
  PointLattice.cxx
  Packets.cxx
  Plane.cxx
  Sampler.cxx
  Scatter.cxx
  SliceField.cxx)

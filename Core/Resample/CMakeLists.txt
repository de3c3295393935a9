target_sources(SPHCore PRIVATE
  BrickSums.cxx
  Lattice.cxx
  Packets.cxx
  Plane.cxx
  Sampler.cxx
  Scatter.cxx
  SliceField.cxx)

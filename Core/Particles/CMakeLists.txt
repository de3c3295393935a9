target_sources(SPHCore PRIVATE
  Inventory.cxx
  Numbers.cxx
  ParticleSet.cxx
  Validation.cxx)

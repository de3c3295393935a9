target_sources(SPHCore PRIVATE
  Numbers.cxx
  ParticleSet.cxx
  Validation.cxx)

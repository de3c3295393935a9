add_library(SPHDepth STATIC Mixing.cxx)
sph_configure_target(SPHDepth)

# Sharing particles and pictures among processes, by any transport.
add_library(SPHPartition STATIC
  Join.cxx
  Partition.cxx
  Share.cxx)
sph_configure_target(SPHPartition)
target_link_libraries(SPHPartition PUBLIC SPHCore)

add_library(SPHPlatform STATIC Encodings.cxx Platform.cxx ../Interruptible.cxx ../Parallel.cxx)
sph_configure_target(SPHPlatform)
target_link_libraries(SPHPlatform PRIVATE SPH::fast_float SPH::tbb)
# The C library has iconv. But where GNU's lies beside another library, the compiler sees its header.
find_library(ICONV_LIBRARY iconv)
if(ICONV_LIBRARY)
  target_link_libraries(SPHPlatform PRIVATE "${ICONV_LIBRARY}")
endif()

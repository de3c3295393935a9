# A pinned copy of each library of SPHLibraries.cmake. They are the source archives of Debian 13, whose signed index
# states the same checksums.
#
# The libraries' own CMake files are not used: they would define targets that ParaView looks for too, and they ask for
# tools that the parts used here do not need.

set(SPH_ARCHIVES "" CACHE PATH "A folder that holds the pinned archives, so that nothing is downloaded")

# Unpacks an archive from Debian's pool for SPH::<name>, and sets `source` to its folder.
function(sph_unpack name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "ARCHIVE;SHA256;HEADERS;NOTICE" "")
  cmake_path(GET arg_ARCHIVE FILENAME file)
  if(SPH_ARCHIVES)
    set(urls "${SPH_ARCHIVES}/${file}")
    if(NOT EXISTS "${urls}")
      message(FATAL_ERROR "${urls} does not exist. Put that archive there, or unset SPH_ARCHIVES to download it.")
    endif()
  else()
    # A release moves to the second server when it is retired.
    string(REPLACE "+" "%2b" path "debian/pool/main/${arg_ARCHIVE}")
    set(urls "https://deb.debian.org/${path}" "https://archive.debian.org/${path}")
  endif()
  message(STATUS "SPHVolume: ${name} is built in, from ${file}")

  include(FetchContent)
  if(POLICY CMP0135)
    cmake_policy(SET CMP0135 NEW)
  endif()
  FetchContent_Declare(sph_${name} URL ${urls} URL_HASH SHA256=${arg_SHA256} SOURCE_SUBDIR no-such-folder)
  FetchContent_MakeAvailable(sph_${name})
  set(source "${sph_${name}_SOURCE_DIR}")
  target_include_directories(SPH::${name} INTERFACE "${source}/${arg_HEADERS}")
  install(FILES "${source}/${arg_NOTICE}" DESTINATION share/doc/sphvolume/licenses RENAME ${name}.txt)
  set(source "${source}" PARENT_SCOPE)
endfunction()

# Compiles the files in `source` that match the patterns FILES into a static library behind SPH::<name>.
function(sph_compile name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FILES;OPTIONS;LIBRARIES")
  list(TRANSFORM arg_FILES PREPEND "${source}/")
  file(GLOB files ${arg_FILES})
  add_library(sph_${name} STATIC EXCLUDE_FROM_ALL ${files})
  target_include_directories(sph_${name} PRIVATE
    "${source}" $<TARGET_PROPERTY:SPH::${name},INTERFACE_INCLUDE_DIRECTORIES>)
  target_compile_options(sph_${name} PRIVATE -w "-fmacro-prefix-map=${source}=${name}" ${arg_OPTIONS})
  target_link_libraries(sph_${name} PRIVATE ${arg_LIBRARIES})
  target_link_libraries(SPH::${name} INTERFACE sph_${name})
  if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    # ParaView may have loaded another version, and neither must call into the other.
    target_link_libraries(SPH::${name} INTERFACE "-Wl,--exclude-libs,libsph_${name}.a")
  endif()
endfunction()

function(sph_pinned_cfitsio)
  sph_unpack(cfitsio ARCHIVE c/cfitsio/cfitsio_4.6.2.orig.tar.gz HEADERS . NOTICE licenses/License.txt
    SHA256 66fd078cc0bea896b0d44b120d46d6805421a5361d3a5ad84d9f397b1b5de2cb)
  find_package(Threads REQUIRED)
  # This leaves out Fortran, the network and shared memory.
  sph_compile(cfitsio
    FILES buffers.c cfileio.c checksum.c drvrfile.c drvrmem.c edit*.c eval_*.c fits*.c get*.c group.c grparser.c histo.c
      imcompress.c iraffits.c modkey.c pliocomp.c put*.c quantize.c region.c ricecomp.c scalnull.c simplerng.c
      swapproc.c wcs*.c z*compress.c
    OPTIONS -D_REENTRANT -DHAVE_FTRUNCATE -DHAVE_UNISTD_H
    LIBRARIES SPH::zlib Threads::Threads)
endfunction()

function(sph_pinned_eigen)
  sph_unpack(eigen ARCHIVE e/eigen3/eigen3_3.4.0.orig.tar.bz2 HEADERS . NOTICE COPYING.MPL2
    SHA256 b4c198460eba6f28d34894e3a5710998818515104d6e74e5cc331ce31e46e626)
endfunction()

function(sph_pinned_fast_float)
  sph_unpack(fast_float ARCHIVE f/fast-float/fast-float_8.0.0.orig.tar.gz HEADERS include NOTICE LICENSE-MIT
    SHA256 f312f2dc34c61e665f4b132c0307d6f70ad9420185fa831911bc24408acf625d)
endfunction()

function(sph_pinned_highway)
  sph_unpack(highway ARCHIVE h/highway/highway_1.2.0.orig.tar.gz HEADERS . NOTICE LICENSE-BSD3
    SHA256 7e0be78b8318e8bdbf6fa545d2ecb4c90f947df03f7aadc42c1967f019e63343)
  sph_compile(highway FILES hwy/abort.cc hwy/aligned_allocator.cc hwy/per_target.cc hwy/targets.cc)
endfunction()

function(sph_pinned_libdeflate)
  sph_unpack(libdeflate ARCHIVE libd/libdeflate/libdeflate_1.23.orig.tar.gz HEADERS . NOTICE COPYING
    SHA256 1ab18349b9fb0ce8a0ca4116bded725be7dcbfa709e19f6f983d99df1fb8b25f)
  sph_compile(libdeflate FILES lib/adler32.c lib/utils.c lib/*/cpu_features.c lib/deflate_decompress.c
    lib/zlib_decompress.c)
endfunction()

macro(sph_unpack_zlib name headers)
  sph_unpack(${name} ARCHIVE z/zlib/zlib_1.3.dfsg+really1.3.1.orig.tar.gz HEADERS ${headers} NOTICE LICENSE
    SHA256 60dd315c07f616887caa029408308a018ace66e3d142726a97db164b3b8f69fb)
endmacro()

function(sph_pinned_minizip)
  sph_unpack_zlib(minizip contrib)
  # Its own folder, and not the archive's, whose zlib.h may be newer than the system's library.
  string(APPEND source /contrib/minizip)
  sph_compile(minizip FILES ioapi.c unzip.c LIBRARIES SPH::zlib)
endfunction()

function(sph_pinned_tbb)
  sph_unpack(tbb ARCHIVE o/onetbb/onetbb_2022.1.0.orig.tar.xz HEADERS include NOTICE LICENSE.txt
    SHA256 c220a5e4fe452f3a24f562212377dc796d90e8d4e9bfb3392524f18c8f48cd7f)
  find_package(Threads REQUIRED)
  # The options of its own static build.
  set(options -D__TBB_BUILD -D__TBB_DYNAMIC_LOAD_ENABLED=0 -D__TBB_SOURCE_DIRECTLY_INCLUDED=1
    -fno-delete-null-pointer-checks -fwrapv $<$<CXX_COMPILER_ID:GNU>:-flifetime-dse=1>)
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    list(APPEND options -mrtm $<$<NOT:$<CXX_COMPILER_ID:GNU>>:-mwaitpkg>)
  endif()
  sph_compile(tbb FILES src/tbb/*.cpp OPTIONS ${options} LIBRARIES Threads::Threads ${CMAKE_DL_LIBS})
endfunction()

function(sph_pinned_udunits)
  sph_unpack(udunits ARCHIVE u/udunits/udunits_2.2.28.orig.tar.xz HEADERS lib NOTICE COPYRIGHT
    SHA256 2d1f0bee400fafa0c146528f9d09140277d47d47daed5c3ea98815191d1363c5)
  # The units are defined in Core/Units, so the reader of its XML database is left out, and Expat with it.
  sph_compile(udunits FILES lib/*Map.c lib/converter.c lib/error.c lib/formatter.c lib/parser.c lib/prefix.c
    lib/status.c lib/unitAndId.c lib/unitcore.c lib/ut_free_system.c)
endfunction()

function(sph_pinned_zlib)
  sph_unpack_zlib(zlib .)
  sph_compile(zlib FILES *.c OPTIONS -DHAVE_UNISTD_H)
endfunction()

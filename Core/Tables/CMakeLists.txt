# Each committed table becomes one string literal. CMake runs again when a table changes.
file(GLOB table_files CONFIGURE_DEPENDS "${SPHVolume_SOURCE_DIR}/LUTGenerator/tables/*.sphtable")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${table_files})
set(literals "")
foreach(table_file IN LISTS table_files)
  file(READ "${table_file}" digits HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escapes "${digits}")
  string(APPEND literals "\"${escapes}\"sv,\n")
endforeach()
file(CONFIGURE OUTPUT EmbeddedTables.inc CONTENT "@literals@" @ONLY)

add_library(SPHTables STATIC
  BuiltInKernels.cxx
  BuiltInTables.cxx
  Kernel.cxx
  KernelTable.cxx
  LookupTable.cxx
  SmallFile.cxx
  TableFile.cxx)
sph_configure_target(SPHTables)
target_include_directories(SPHTables PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(SPHTables PRIVATE SPH::zlib)

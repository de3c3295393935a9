# Works around faults in Debian's packages of ParaView. It does nothing for another build.
set(debian_paraview "/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/cmake/paraview")

macro(sph_before_finding_debians_paraview)
  if(NOT ParaView_DIR OR ParaView_DIR MATCHES "^${debian_paraview}")
    # Debian has a serial HDF5 too, and its ParaView links the parallel one.
    if(EXISTS "/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/hdf5/openmpi")
      set(HDF5_PREFER_PARALLEL ON)
    endif()
    # From 5.13 on, Debian renames ParaView's Python modules, and its CMake files then fail on the old names.
    # They skip that check if the targets exist, and this project links to none of them.
    file(GLOB_RECURSE target_files "${debian_paraview}-*/*Python*-targets.cmake")
    list(FILTER target_files EXCLUDE REGEX "paraview-5.11/")
    foreach(target_file IN LISTS target_files)
      file(STRINGS "${target_file}" declarations REGEX "^add_library")
      list(TRANSFORM declarations REPLACE "^add_library.([^ ]+) .*" "\\1")
      foreach(target IN LISTS declarations)
        add_library(${target} INTERFACE IMPORTED)
      endforeach()
    endforeach()
  endif()
endmacro()

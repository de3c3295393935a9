# Finds ParaView, and holds what differs between its versions. docs/installation.md lists those that were run.

# Debian 13 renames ParaView's Python modules, and its CMake files then fail on the old names. They skip that
# check if the targets exist, and this project links to none of them.
set(debian_13 "/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/cmake/paraview-5.13")
if(NOT ParaView_DIR OR ParaView_DIR STREQUAL debian_13)
  file(GLOB_RECURSE target_files "${debian_13}/*Python*-targets.cmake")
  foreach(target_file IN LISTS target_files)
    file(STRINGS "${target_file}" declarations REGEX "^add_library")
    list(TRANSFORM declarations REPLACE "^add_library.([^ ]+) .*" "\\1")
    foreach(target IN LISTS declarations)
      add_library(${target} INTERFACE IMPORTED)
    endforeach()
  endforeach()
endif()

find_package(ParaView 5.11 REQUIRED COMPONENTS RemotingViews)

if(ParaView_VERSION VERSION_LESS 6)
  set(SPH_GL_LOADER glew)
else()
  set(SPH_GL_LOADER glad)
endif()

# ParaView 5.11 knows only Qt 5, and does not say so.
if(PARAVIEW_QT_MAJOR_VERSION)
  set(SPH_QT_VERSION ${PARAVIEW_QT_MAJOR_VERSION})
else()
  set(SPH_QT_VERSION 5)
endif()

# What `cmake --install` and CPack install. The build folder has the same layout, so that sph-render runs in both.

install(FILES LICENSE CITATION.cff README.md DESTINATION share/doc/sphvolume)
install(DIRECTORY docs DESTINATION share/doc/sphvolume)

if(NOT SPH_BUILD_PLUGIN)
  return()
endif()

configure_file(Python/sph-render.sh.in bin/sph-render @ONLY)
file(GLOB_RECURSE render_parts CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}/Python" Python/sphrender/*.py)
foreach(part IN LISTS render_parts ITEMS in-paraview.sh render.py start.py)
  configure_file(Python/${part} share/sphvolume/${part} COPYONLY)
endforeach()
configure_file(scripts/with-display.sh share/sphvolume/with-display.sh COPYONLY)
install(PROGRAMS "${PROJECT_BINARY_DIR}/bin/sph-render" DESTINATION bin)
install(DIRECTORY "${PROJECT_BINARY_DIR}/share/sphvolume" DESTINATION share USE_SOURCE_PERMISSIONS)
install(DIRECTORY Examples DESTINATION share/sphvolume PATTERN __pycache__ EXCLUDE)
install(TARGETS SPHVolume DESTINATION lib/SPHVolume)
install(TARGETS sph-xml-repair DESTINATION lib)
# Users' scripts preload it by its name in release 0.1.0.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
file(CREATE_LINK libsph-xml-repair.so "${PROJECT_BINARY_DIR}/lib/libsph-expat-repair.so" SYMBOLIC)
install(FILES "${PROJECT_BINARY_DIR}/lib/libsph-expat-repair.so" DESTINATION lib)

# A folder "plugins" beside its programs is the one place where ParaView looks without being told.
file(CREATE_LINK ../../lib/SPHVolume "${PROJECT_BINARY_DIR}/CMakeFiles/SPHVolume" SYMBOLIC)
install(FILES "${PROJECT_BINARY_DIR}/CMakeFiles/SPHVolume" DESTINATION bin/plugins)

if(SPH_BUILD_PYTHON)
  add_dependencies(SPHPluginFiles SPHPackage)
  # Debian's Python looks here, under the prefix /usr.
  file(CREATE_LINK ../../python/sphvolume "${PROJECT_BINARY_DIR}/CMakeFiles/sphvolume-link" SYMBOLIC)
  install(FILES "${PROJECT_BINARY_DIR}/CMakeFiles/sphvolume-link" DESTINATION lib/python3/dist-packages
    RENAME sphvolume)
endif()

# A plugin loads only in the minor version of ParaView that it was built for.
set(series "${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR}")
math(EXPR next_minor "${ParaView_VERSION_MINOR} + 1")
set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_NAME sphvolume)
set(CPACK_PACKAGE_FILE_NAME "sphvolume-${PROJECT_VERSION}-paraview${series}-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}/packages")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "ParaView plugin for direct volume rendering of SPH particles")
set(CPACK_PACKAGE_CONTACT "The SPHVolume contributors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS
  "paraview (>= ${series})" "paraview (<< ${ParaView_VERSION_MAJOR}.${next_minor})"
  python3-paraview python3-matplotlib python3-numpy libgl1-mesa-dri xauth xvfb)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ffmpeg, libqt${SPH_QT_VERSION}svg${SPH_QT_VERSION}")
include(CPack)

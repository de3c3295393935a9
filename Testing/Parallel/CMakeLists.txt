sph_add_gtest(SPHPartitionTests SOURCES PartitionTest.cxx LIBRARIES SPHPartition)

if(NOT (SPH_BUILD_PLUGIN AND PARAVIEW_USE_PYTHON AND PARAVIEW_USE_MPI))
  return()
endif()

# Each test compares its results with those that Parallel.OneRank recorded. Exit status 77 reports it as skipped.
function(sph_add_parallel_test name launch)
  add_test(NAME Parallel.${name}
    COMMAND "${PROJECT_SOURCE_DIR}/scripts/with-display.sh" "${CMAKE_CURRENT_SOURCE_DIR}/launch.sh" ${launch}
            "${CMAKE_CURRENT_SOURCE_DIR}/compare.py" "${CMAKE_CURRENT_BINARY_DIR}/one-rank" ${ARGN})
  set_tests_properties(Parallel.${name} PROPERTIES
    ENVIRONMENT "SPH_PLUGIN=$<TARGET_FILE:SPHVolume>;PYTHONDONTWRITEBYTECODE=1"
    # Only the first rank may report, and the tests take its messages.
    FAIL_REGULAR_EXPRESSION "ERR\\|;WARN\\|"
    LABELS ParaView
    SKIP_RETURN_CODE 77
    RESOURCE_LOCK ranks
    TIMEOUT 900)
  if(name STREQUAL "OneRank")
    set_tests_properties(Parallel.${name} PROPERTIES FIXTURES_SETUP OneRank)
  else()
    set_tests_properties(Parallel.${name} PROPERTIES FIXTURES_REQUIRED OneRank)
  endif()
endfunction()

sph_add_parallel_test(OneRank 1 test_pictures test_agreement test_filters)
sph_add_parallel_test(TwoRanks 2 test_pictures.OnCpu test_pictures.OnOpenGl test_pictures.Translucent test_series)
# These modules know their own right values.
file(GLOB direct CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" test_direct_*.py)
list(TRANSFORM direct REPLACE "[.]py$" "")
sph_add_parallel_test(Direct 2 ${direct})
# ParaView moves translucent geometry between ranks as XML.
sph_repair_xml_in_test(Parallel.TwoRanks)
sph_add_parallel_test(ThreeRanks 3
  test_pictures.OnCpu test_pictures.OnOpenGl test_pictures.Features test_agreement test_filters)
sph_add_parallel_test(FiveRanks 5 test_pictures.OnCpu test_pictures.OnOpenGl)
sph_add_parallel_test(Server server test_pictures.OnCpu test_agreement.Display test_filters.Estimate)

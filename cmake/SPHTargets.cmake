# Gives a target of this project its include root and its warnings.
function(sph_configure_target target)
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${SPHVolume_SOURCE_DIR}>")
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${SPH_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# sph_add_gtest(<name> SOURCES ... LIBRARIES ... [ENVIRONMENT <name=value>])
# builds one GoogleTest program and lists its tests in CTest.
function(sph_add_gtest name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "ENVIRONMENT" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  sph_configure_target(${name})
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  if(arg_ENVIRONMENT)
    set(properties PROPERTIES ENVIRONMENT "${arg_ENVIRONMENT}")
  endif()
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES ${properties})
endfunction()

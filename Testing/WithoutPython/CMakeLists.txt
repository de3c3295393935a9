find_package(ParaView REQUIRED COMPONENTS RemotingApplication RemotingViews)
find_package(VTK REQUIRED COMPONENTS IOImage)

add_executable(sph-render-sample RenderSample.cxx)
sph_configure_target(sph-render-sample)
target_link_libraries(sph-render-sample PRIVATE ParaView::RemotingApplication ParaView::RemotingViews VTK::IOImage)
add_dependencies(sph-render-sample SPHVolume)
add_test(NAME WithoutPython.Sample
  COMMAND "${PROJECT_SOURCE_DIR}/scripts/with-display.sh" $<TARGET_FILE:sph-render-sample> $<TARGET_FILE:SPHVolume>
          sample.png)
set_tests_properties(WithoutPython.Sample PROPERTIES FAIL_REGULAR_EXPRESSION "ERR\\|;WARN\\|" LABELS ParaView)

# Puts the manual into the plugin, among the resources where ParaView's help window looks for its own pages.
# ParaView's way to do this needs xmlpatterns, which Qt 6 lacks, and knows no Markdown.
find_package(Python3 QUIET COMPONENTS Interpreter)
find_package(Qt${SPH_QT_VERSION} REQUIRED COMPONENTS Core Help)
if(SPH_QT_VERSION GREATER 5)
  find_package(Qt${SPH_QT_VERSION} QUIET COMPONENTS ToolsTools)
endif()
if(TARGET Qt${SPH_QT_VERSION}::qhelpgenerator)
  set(qhelpgenerator_FOUND ON)
endif()
execute_process(COMMAND "${Python3_EXECUTABLE}" -c "import markdown" RESULT_VARIABLE status ERROR_QUIET)
string(COMPARE EQUAL "${status}" 0 PythonMarkdown_FOUND)
sph_optional_part(SPH_BUILD_HELP "Show the manual in ParaView's help window" qhelpgenerator_FOUND PythonMarkdown_FOUND)
if(NOT SPH_BUILD_HELP)
  return()
endif()

file(GLOB_RECURSE manual CONFIGURE_DEPENDS "${SPHVolume_SOURCE_DIR}/docs/*")
set(script "${SPHVolume_SOURCE_DIR}/scripts/make_help.py")
file(CONFIGURE OUTPUT help.qrc CONTENT
  [[<RCC><qresource prefix="/ParaView/Documentation"><file>SPHVolume.qch</file></qresource></RCC>]])
add_custom_command(OUTPUT help.cxx
  COMMAND Python3::Interpreter -B "${script}" pages ${xml_files}
  COMMAND "${CMAKE_COMMAND}" -E env QT_QPA_PLATFORM=minimal
          $<TARGET_FILE:Qt${SPH_QT_VERSION}::qhelpgenerator> -s pages/SPHVolume.qhp -o SPHVolume.qch
  COMMAND Qt${SPH_QT_VERSION}::rcc --name SPHVolumeHelp help.qrc -o help.cxx
  DEPENDS "${script}" "${SPHVolume_SOURCE_DIR}/README.md" ${manual} ${xml_files}
  COMMENT "Making the help pages"
  VERBATIM)
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/help.cxx" PROPERTIES SKIP_AUTOMOC ON COMPILE_OPTIONS -O0)
target_sources(SPHVolume PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/help.cxx")

find_program(SPH_PVPYTHON pvpython REQUIRED)
find_program(SPH_PVBATCH pvbatch REQUIRED)

# sph_add_python_test(<name> <program> <script> [arguments...]) runs a script of this folder on an X display,
# with the plugin's file in SPH_PLUGIN. Exit status 77 reports it as skipped.
function(sph_add_python_test name program script)
  add_test(NAME Python.${name}
    COMMAND "${PROJECT_SOURCE_DIR}/scripts/with-display.sh"
            "${program}" --dr --force-offscreen-rendering -- "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${script}" ${ARGN})
  set_tests_properties(Python.${name} PROPERTIES
    # Otherwise MPI's hwloc looks for GPUs on every X display, and those of other users print their refusal.
    ENVIRONMENT "SPH_PLUGIN=$<TARGET_FILE:SPHVolume>;PYTHONDONTWRITEBYTECODE=1;HWLOC_COMPONENTS=-gl"
    LABELS ParaView
    SKIP_RETURN_CODE 77
    # The long tests start first, so that none runs alone at the end.
    COST 100
    TIMEOUT 900)
  set_property(GLOBAL APPEND PROPERTY SPH_PYTHON_ARGUMENTS ${ARGN})
endfunction()

function(sph_repair_xml_in_test test)
  set_property(TEST ${test}
    PROPERTY ENVIRONMENT_MODIFICATION "LD_PRELOAD=path_list_append:$<TARGET_FILE:sph-xml-repair>")
endfunction()

foreach(backend IN ITEMS CPU OpenGL)
  sph_add_python_test(Pictures.${backend} "${SPH_PVPYTHON}" run.py --backend ${backend}
    test_inputs test_view test_modes test_outliers test_mixing)
  sph_add_python_test(Memory.${backend} "${SPH_PVPYTHON}" run.py --backend ${backend} test_memory)
endforeach()
sph_add_python_test(Auto "${SPH_PVPYTHON}" run.py test_conventions test_defaults test_bad_input test_frames
  test_commands)
sph_add_python_test(Looks "${SPH_PVPYTHON}" run.py test_looks test_surfaces)
sph_add_python_test(Invariance "${SPH_PVPYTHON}" run.py test_invariance)
sph_add_python_test(Fresh "${SPH_PVPYTHON}" run.py test_fresh)
sph_add_python_test(LittleMemory "${SPH_PVPYTHON}" run.py test_little_memory)
sph_add_python_test(Pipelines "${SPH_PVPYTHON}" run.py test_pipelines)
sph_add_python_test(XmlFiles "${SPH_PVPYTHON}" run.py test_xml_files)
sph_add_python_test(Drivers "${SPH_PVPYTHON}" run.py test_drivers)
set_property(TEST Python.Drivers PROPERTY ENVIRONMENT_MODIFICATION
  "LD_PRELOAD=path_list_append:$<TARGET_FILE:SPHFaultyDriver>"
  MESA_GL_VERSION_OVERRIDE=set:3.2 MESA_GLSL_VERSION_OVERRIDE=set:150 VTK_FORCE_MSAA=set:1)
sph_add_python_test(Batch "${SPH_PVBATCH}" run.py test_sample)
sph_add_python_test(SharedScenes "${SPH_PVPYTHON}" shared_scenes.py)
# The check reads an XML file before it loads the plugin.
sph_repair_xml_in_test(Python.SharedScenes)
sph_add_python_test(Installation "${SPH_PVPYTHON}" run.py test_installation)
sph_add_python_test(RenderingFiles "${SPH_PVPYTHON}" run.py test_rendering_files)
sph_add_python_test(Manual "${SPH_PVPYTHON}" run.py test_docs test_examples test_state_files)
sph_add_python_test(Filters "${SPH_PVPYTHON}" run.py test_error_estimate test_line_profile test_projection
  test_filter_extremes)
sph_add_python_test(Resampling "${SPH_PVPYTHON}" run.py
  test_resampling test_surface test_particle_arrays test_two_dimensions)
sph_add_python_test(Reader "${SPH_PVPYTHON}" run.py test_reader)
sph_add_python_test(SharedSnapshots "${SPH_PVPYTHON}" shared_snapshots.py)

# Each other module is a test of its own, so that none is forgotten.
get_property(named GLOBAL PROPERTY SPH_PYTHON_ARGUMENTS)
file(GLOB modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" test_*.py)
list(TRANSFORM modules REPLACE "[.]py$" "")
list(REMOVE_ITEM modules ${named})
foreach(module IN LISTS modules)
  sph_add_python_test(${module} "${SPH_PVPYTHON}" run.py ${module})
endforeach()

find_program(SPH_PARAVIEW paraview REQUIRED)

sph_add_python_test(Gui "${SPH_PVPYTHON}" run.py test_session)
sph_add_python_test(GuiControls "${SPH_PVPYTHON}" run.py test_controls)
sph_add_python_test(GuiWalks "${SPH_PVPYTHON}" run.py test_walks)
set_property(TEST Python.Gui Python.GuiControls Python.GuiWalks APPEND PROPERTY
  ENVIRONMENT "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}" "SPH_PARAVIEW=${SPH_PARAVIEW}")
# Two windows on one display would take the focus from each other.
set_tests_properties(Python.Gui Python.GuiControls Python.GuiWalks PROPERTIES RESOURCE_LOCK window)

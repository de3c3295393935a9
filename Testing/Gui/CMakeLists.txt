find_program(SPH_PARAVIEW paraview REQUIRED)

sph_add_python_test(Gui "${SPH_PVPYTHON}" run.py test_session)
sph_add_python_test(GuiControls "${SPH_PVPYTHON}" run.py test_controls)
set_property(TEST Python.Gui Python.GuiControls APPEND PROPERTY
  ENVIRONMENT "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}" "SPH_PARAVIEW=${SPH_PARAVIEW}")
# Two windows on one display would take the focus from each other.
set_tests_properties(Python.Gui Python.GuiControls PROPERTIES RESOURCE_LOCK window)

find_program(SPH_PARAVIEW paraview REQUIRED)

sph_add_python_test(Gui "${SPH_PVPYTHON}" run.py test_session)
sph_add_python_test(GuiControls "${SPH_PVPYTHON}" run.py test_controls)
sph_add_python_test(GuiWalks "${SPH_PVPYTHON}" run.py test_walks)
sph_add_python_test(GuiDamBreak "${SPH_PVPYTHON}" run.py test_dam_break)
set(in_window Python.Gui Python.GuiControls Python.GuiWalks Python.GuiDamBreak)
set_property(TEST ${in_window} APPEND PROPERTY
  ENVIRONMENT "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}" "SPH_PARAVIEW=${SPH_PARAVIEW}")
# Two windows on one display would take the focus from each other.
set_tests_properties(${in_window} PROPERTIES RESOURCE_LOCK window)

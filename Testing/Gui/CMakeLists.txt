find_program(SPH_PARAVIEW paraview REQUIRED)

sph_add_python_test(Gui "${SPH_PVPYTHON}" run.py test_session)
set_property(TEST Python.Gui APPEND PROPERTY
  ENVIRONMENT "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}" "SPH_PARAVIEW=${SPH_PARAVIEW}")

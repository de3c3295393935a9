# The method in plain C++, with no VTK, OpenGL or Qt.
add_subdirectory(Tables)

# The ParaView to build for, with the Python and the compiler that conda-forge built it with.
paraview: ["5.11"]
python: ["3.11"]
c_compiler_version: ["12"]
cxx_compiler_version: ["12"]
c_stdlib: [sysroot]
c_stdlib_version: ["2.17"]

# A recipe for rattler-build, which builds the checkout that it lies in. scripts/build-conda.sh runs it.
package:
  name: sphvolume
  version: ${{ env.get("SPH_VERSION") }}

source:
  path: ../..

build:
  number: 0
  script: build.sh

requirements:
  build:
    - ${{ compiler("c") }}
    - ${{ compiler("cxx") }}
    - ${{ stdlib("c") }}
    - cmake >=3.22
    # Only for its headers. It cannot be installed beside the X11 of ParaView 5.11, which uses the system's libGL.
    - libgl-devel
    - ninja
  host:
    - cfitsio
    - eigen
    - fast_float
    - libdeflate
    - libhwy
    - libopengl-devel
    - markdown
    - minizip
    - paraview
    - pybind11
    - python
    - qt-main
    - tbb-devel
    - udunits2
    - zlib
    # ParaView's own, which the plugin links to as well.
    - glew
    - hdf5
    - libiconv
    - nlohmann_json
    - xorg-libx11
  run:
    - ffmpeg
    - matplotlib-base
    # ParaView 5.11 fails with later ones.
    - numpy >=1.22,<2
    # A plugin loads only in the ParaView that it was built for.
    - ${{ pin_compatible("paraview", exact=True) }}
    - python

tests:
  - python:
      imports: [sphvolume]
      pip_check: false
  # This needs a display, or the system's Xvfb.
  - script:
      - sph-render --size 96 64 -o sample.png
      - test -s sample.png

about:
  summary: A ParaView plugin, a command and a Python package that render and measure SPH particles directly
  license: BSD-3-Clause
  license_file: LICENSE

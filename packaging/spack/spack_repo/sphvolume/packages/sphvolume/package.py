"""A recipe for Spack 1.0 and later. It builds the checkout that it lies in."""
from pathlib import Path
from typing import Any

from spack.package import depends_on, license, variant, version
from spack_repo.builtin.build_systems.cmake import CMakePackage


class Sphvolume(CMakePackage):
    """A ParaView plugin that renders SPH particles directly, with no grid."""

    git = Path(__file__).resolve().parents[6].as_uri()
    license("BSD-3-Clause")
    version("main", branch="main")

    variant("qt", default=False, description="The panel's widgets, for ParaView's window")

    depends_on("c", type="build")
    depends_on("cxx", type="build")
    depends_on("cmake@3.22:", type="build")
    depends_on("cfitsio")
    depends_on("eigen@3.4:", type="build")
    depends_on("fast-float", type="build")
    depends_on("highway@1.0.3:")
    depends_on("iconv")
    depends_on("intel-tbb@2021:")
    depends_on("libdeflate")
    depends_on("minizip")
    depends_on("udunits")
    depends_on("zlib-api")
    depends_on("paraview@5.11: +development_files +hdf5 +shared")
    depends_on("paraview +qt", when="+qt")

    def cmake_args(self) -> list[str]:
        return [self.define_from_variant("SPH_USE_QT", "qt"), self.define("BUILD_TESTING", False),
                self.define("SPH_BUILD_GENERATOR", False), self.define("SPH_BUILD_PYTHON", False),
                self.define("SPH_FALLBACKS", "Never")]

    def setup_run_environment(self, env: Any) -> None:
        env.prepend_path("PV_PLUGIN_PATH", self.prefix.lib.SPHVolume)

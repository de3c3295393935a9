"""Maps, slices, grids and volume pictures of SPH particles, with no ParaView and no display.

    gas = sphvolume.open("snap_200")
    column = gas.project(axis="Z", resolution=(1024, 768), unit="Msun/pc^2")

Keywords are the properties of the ParaView plugin's reader and filters, in snake case.
"""
from sphvolume._built import VERSION as __version__
from sphvolume.maps import Map
from sphvolume.messages import Error, SPHWarning
from sphvolume.particles import Particles
from sphvolume.snapshots import Snapshot, is_snapshot, open
from sphvolume.units import Units

__all__ = [
    "Error", "Map", "Particles", "SPHWarning", "Snapshot", "Units", "__version__", "is_snapshot", "open"]

"""Particles with all their calculations."""
from __future__ import annotations

from numpy.typing import ArrayLike

from sphvolume.astronomy import Astronomy
from sphvolume.engineering import Engineering
from sphvolume.pictures import Pictures
from sphvolume.stores import Description, Store, plain_arrays, plain_positions, width_of
from sphvolume.sums import Sums


class Particles(Astronomy, Engineering, Sums, Pictures):
    """Positions and named arrays, which are not copied.

    The smoothing length, the mass and the density are known by usual names, as `h`, `mass` and `rho`.
    What is lacking is estimated, with a warning. A single number holds for all particles.

    Each calculation also takes the plugin's shared settings, such as `kernel`, `support_factor`, `periodic`,
    `periodic_box` and `normalize`. It releases the GIL, and stops on Ctrl+C.
    """

    def __init__(self, positions: ArrayLike, /, **arrays: ArrayLike) -> None:
        places = plain_positions(positions)
        held = plain_arrays(arrays, len(places))
        widths = {name: width_of(array) for name, array in held.items()}
        self._start(Store(places, held), Description(list(held), widths))

"""Draws a galaxy from floats, from floats in 10 slices and from exact integers, as sprinkling.png."""
import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkIOImage import vtkPNGWriter

from common import start

SIDE, SAMPLES = 200, 320
# Three low ranges of the density shine, as three of the temperature do in the paper.
SHELLS = {3e-4: (0.15, 0.35, 1), 2e-3: (1, 0.85, 0.1), 1.2e-2: (1, 0.1, 0.05)}


def emission(field: np.ndarray) -> np.ndarray:
    """The picture of a field given as [depth, row, column]."""
    light = np.zeros((SIDE, SIDE, 3))
    for level, colour in SHELLS.items():
        samples = np.count_nonzero((field > level / 1.5) & (field < level * 1.5), axis=0)
        light += samples[..., None] * np.array(colour)
    return 1 - np.exp(-light / 14)


def main() -> None:
    folder = start(__doc__)
    sums = pv.SPHAccumulation(Input=pv.SPHSample(NumberOfParticles=10_000), Pieces=4, Order=4, Slices=10,
                              Resolution=[SIDE, SIDE, SAMPLES], Bounds=[-13, 13, -13, 13, -2, 38])
    cells = pv.servermanager.Fetch(sums).GetCellData()
    picture = np.hstack([emission(vtk_to_numpy(cells.GetArray(name)).reshape(SAMPLES, SIDE, SIDE))
                         for name in ("Floats", "SlicedFloats", "Integers")])
    image = vtkImageData()
    image.SetDimensions(3 * SIDE, SIDE, 1)
    image.GetPointData().SetScalars(numpy_to_vtk((255 * picture).astype(np.uint8).reshape(-1, 3), deep=True))
    writer = vtkPNGWriter()
    writer.SetInputData(image)
    writer.SetFileName(str(folder / "sprinkling.png"))
    writer.Write()


if __name__ == "__main__":
    main()

"""Draws every particle file below a folder as sph-render does on its defaults, into one picture.

    PV_PLUGIN_PATH=build/lib/SPHVolume scripts/with-display.sh pvpython -- scripts/contact_sheet.py FOLDER
"""
from __future__ import annotations

import argparse
import sys
import tempfile
import textwrap
from pathlib import Path
from typing import Any

import numpy as np
from paraview import servermanager as sm
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkIOImage import vtkPNGReader, vtkPNGWriter

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "Python"))

from sphrender.arguments import parse_arguments  # noqa: E402
from sphrender.failure import Failure  # noqa: E402
from sphrender.opening import open_particles  # noqa: E402
from sphrender.scene import Scene  # noqa: E402
from sphrender.session import Session  # noqa: E402


def draw(file: Path, caption: str, options: list[str], tile: Path) -> str:
    """Returns the caption, with the mode and the array, or with why there is no picture."""
    arguments = parse_arguments([str(file), *options])
    session = Session()
    try:
        scene = Scene(session, open_particles(session, arguments), arguments)
        session.save(tile)
        scene.check()
        caption += f"\n{scene.display.SPHBlendMode.GetData()}"
    except Failure as failure:
        session.view.ViewSize = arguments.size
        caption += "\n" + textwrap.fill(str(failure).replace(str(file), file.name), arguments.size[0] // 7)
    # Braces would be read as a format.
    label = session.make("sources", "TextSource", Text=caption.replace("{", "(").replace("}", ")"))
    session.show(label).FontSize = 12
    session.save(tile)
    session.close()
    sm.ResetSession()
    return caption


def read_tile(path: Path) -> Any:
    reader = vtkPNGReader()
    reader.SetFileName(str(path))
    reader.Update()
    width, height, _ = reader.GetOutput().GetDimensions()
    pixels = vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars()).reshape(height, width, 3)
    return np.pad(pixels, [(1, 1), (1, 1), (0, 0)], constant_values=70)


def write_sheet(tiles: list[Any], across: int, path: Path) -> None:
    tiles = tiles + [0 * tiles[0]] * (-len(tiles) % across)
    sheet = np.vstack([np.hstack(tiles[first:first + across])
                       for first in range(0, len(tiles), across)][::-1])
    image, writer = vtkImageData(), vtkPNGWriter()
    image.SetDimensions(sheet.shape[1], sheet.shape[0], 1)
    image.GetPointData().SetScalars(numpy_to_vtk(sheet.reshape(-1, 3), deep=True))
    writer.SetFileName(str(path))
    writer.SetInputData(image)
    writer.Write()


def main() -> None:
    parser = argparse.ArgumentParser(description="Draws particle files into one picture.",
                                     epilog="Other options are those of sph-render.")
    parser.add_argument("paths", nargs="+", type=Path, help="files, or folders to be searched")
    parser.add_argument("-o", "--output", type=Path, default=Path("contact-sheet.png"))
    parser.add_argument("--across", type=int, default=5, help="the number of pictures in a row")
    arguments, options = parser.parse_known_args()
    files = [file for path in arguments.paths for file in [path, *sorted(path.rglob("*"))]
             if file.is_file() and file.suffix not in (".md", ".json")]
    if not files or arguments.across < 1:
        parser.error("there is no file, or no place for one")
    tiles = []
    with tempfile.TemporaryDirectory() as folder:
        tile = Path(folder) / "tile.png"
        for file in files:
            caption = draw(file, f"{file.parent.name}/{file.name}", ["--size", "400", "280", *options], tile)
            print(caption.replace("\n", "  "), file=sys.__stdout__, flush=True)
            tiles.append(read_tile(tile))
    write_sheet(tiles, arguments.across, arguments.output)


if __name__ == "__main__":
    main()

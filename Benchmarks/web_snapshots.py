"""Snapshots of any size for whole_path.py, written a cell at a time.

The density is a product of one profile along each axis. Its peaks make sheets, filaments and knots, over
which h spans two decades. It is known exactly, so no search for neighbours is needed.
"""
from __future__ import annotations

import itertools
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import h5py
import numpy as np

SIDE, CELLS = 64.0, 16
PEAKS = (11, 2.5), (26, 0.15), (41, 0.8), (53, 0.4)  # their places and half widths
KNOT = 26.0  # where the zoom looks
GAMMA = 1.825742  # SWIFT's support radius over h, for the cubic spline
NEIGHBOURS = 48
PLACES = np.linspace(0, SIDE, 1 << 16)


def profile(time: float) -> tuple[Any, Any]:
    """The share of the particles for each length, and that below each of PLACES."""
    density = 4 / SIDE + sum(width / np.pi / (width**2 + (PLACES - place - time)**2)
                             for place, width in PEAKS)
    below = np.r_[0, np.cumsum(density[1:] + density[:-1])] * PLACES[1] / 2
    return density / below[-1], below / below[-1]


def cells_of(count: int, time: float) -> Iterator[dict[str, Any]]:
    """The arrays of each cell. All masses add up to 1."""
    random, (density, below) = np.random.default_rng(1), profile(time)
    edges = np.interp(np.linspace(0, SIDE, CELLS + 1), PLACES, below)
    shares = np.einsum("i,j,k->ijk", *[np.diff(edges)] * 3).ravel()
    for cell, number in zip(itertools.product(range(CELLS), repeat=3),
                            random.multinomial(count, shares / shares.sum())):
        position = np.interp(random.uniform(edges[list(cell)], edges[np.add(cell, 1)], (number, 3)), below,
                             PLACES)
        rho = np.interp(position, PLACES, density).prod(axis=1)
        radius = np.cbrt(NEIGHBOURS / (4 / 3 * np.pi * count * rho))
        yield {"Coordinates": position, "Velocities": random.random((number, 3), "f4"),
               "Masses": np.full(number, 1 / count, "f4"), "Densities": rho.astype("f4"),
               "SmoothingLengths": (radius / GAMMA).astype("f4")}


def write_swift(path: Path, count: int, time: float = 0, dark: bool = False, packed: bool = False) -> None:
    kind = f"PartType{int(dark)}"
    counts: list[int] = []
    packing = {"compression": "gzip", "shuffle": True} if packed else {}
    with h5py.File(path, "w", rdcc_nbytes=1 << 26) as file:
        numbers = np.eye(6, dtype=int)[int(dark)] * count
        file.create_group("Header").attrs.update(Code=np.bytes_("SWIFT"), BoxSize=[SIDE] * 3, Time=time,
                                                 NumPart_ThisFile=numbers, NumPart_Total=numbers,
                                                 NumFilesPerSnapshot=1, MassTable=np.zeros(6))
        file.create_group("HydroScheme").attrs.update({
            "Kernel function": np.bytes_("Cubic spline (M4)"), "Kernel gamma": GAMMA})
        sets: dict[str, Any] = {}
        for arrays in cells_of(count, time):
            start = sum(counts)
            counts.append(len(arrays["Masses"]))
            for name in arrays.keys() - ({"Densities", "SmoothingLengths"} if dark else set()):
                if name not in sets:
                    rest = arrays[name].shape[1:]
                    sets[name] = file.create_dataset(f"{kind}/{name}", (count, *rest), arrays[name].dtype,
                                                     chunks=(min(count, 1 << 20), *rest) if packed else None,
                                                     **packing)
                sets[name][start:start + counts[-1]] = arrays[name]
        corners = np.indices([CELLS] * 3).reshape(3, -1).T * SIDE / CELLS
        file["Cells/Centres"] = corners + SIDE / CELLS / 2
        file.create_group("Cells/Meta-data").attrs.update(size=[SIDE / CELLS] * 3, dimension=[CELLS] * 3)
        for name, values in (("Counts", counts), ("OffsetsInFile", np.cumsum(counts) - counts),
                             ("MinPositions", corners), ("MaxPositions", corners + SIDE / CELLS)):
            file[f"Cells/{name}/{kind}"] = values


GADGET_BLOCKS = ("POS", 3), ("VEL", 3), ("ID", 1), ("MASS", 1), ("U", 1), ("RHO", 1), ("HSML", 1)


def gadget_blocks(path: Path, count: int, mode: Any = "r") -> dict[str, Any]:
    """Views of the blocks of a file in format 1."""
    blocks: dict[str, Any] = {}
    offset = 256 + 12  # behind the header and three markers
    for name, width in GADGET_BLOCKS:
        blocks[name] = np.memmap(path, "f4", mode, offset, (count, width)).squeeze()
        offset += 4 * count * width + 8
    return blocks


def write_gadget(path: Path, count: int) -> None:
    header = bytearray(256)
    for offset, form, value in (0, "I", count), (96, "I", count), (124, "i", 1), (128, "d", SIDE):
        struct.pack_into(form, header, offset, value)
    with path.open("wb") as file:
        file.write(struct.pack("I256sI", 256, bytes(header), 256))
        for _, width in GADGET_BLOCKS:
            file.write(marker := struct.pack("I", 4 * count * width))
            file.seek(4 * count * width, 1)
            file.write(marker)
    blocks, start = gadget_blocks(path, count, "r+"), 0
    blocks["ID"].view("u4")[:] = np.arange(count)
    for arrays in cells_of(count, 0):
        rows = slice(start, start := start + len(arrays["Masses"]))
        for name, values in (("POS", arrays["Coordinates"]), ("VEL", arrays["Velocities"]),
                             ("MASS", arrays["Masses"]), ("U", 1 + arrays["Velocities"][:, 0]),
                             ("RHO", arrays["Densities"]), ("HSML", GAMMA * arrays["SmoothingLengths"])):
            blocks[name][rows] = values

"""Small Gadget snapshots whose stored density is the sum of their kernels."""
import struct

import numpy as np

import reference


def ball(phase=0.0):
    """Its value is the snapshot's array U."""
    position = reference.lattice(8, 0.2)
    position = position[np.linalg.norm(position, axis=1) < 0.5]
    h = 0.14 + 0.04 * position[:, 2]
    mass = np.full(len(h), 1 / 512)
    density = reference.summed_density(position, mass, 2 * h, "Cubic Spline")
    return reference.Cloud(position, h, mass, density, 1 + 0.6 * np.sin(5 * position[:, 0] + phase))


def gadget_bytes(blocks, counts, time, masses=(0,) * 6, box=0):
    """Format 1, in single precision."""
    header = struct.pack("<6I8d2i6I2id", *counts, *masses, time, 0, 0, 0, *counts, 0, 1, box)
    records = [header.ljust(256, b"\0"), *(block.astype("<f4").tobytes() for block in blocks)]
    return b"".join(struct.pack(f"<I{len(data)}sI", len(data), data, len(data)) for data in records)


def write_gadget(path, cloud, time=0.0):
    """Gadget's smoothing length is the radius of the support."""
    velocity, identifier = 0 * cloud.position, 0 * cloud.h
    blocks = [cloud.position, velocity, identifier, cloud.mass, cloud.value, cloud.density, 2 * cloud.h]
    path.write_bytes(gadget_bytes(blocks, (len(cloud.h), 0, 0, 0, 0, 0), time))
    return str(path)

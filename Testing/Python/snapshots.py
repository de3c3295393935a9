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


def write_gadget(path, cloud, time=0.0):
    """Format 1, in which the smoothing length is the radius of the support."""
    counts = (len(cloud.h), 0, 0, 0, 0, 0)
    header = struct.pack("<6I8d2i6I2id", *counts, *[0] * 6, time, 0, 0, 0, *counts, 0, 1, 0).ljust(256, b"\0")
    velocity, identifier = 0 * cloud.position, 0 * cloud.h
    blocks = [cloud.position, velocity, identifier, cloud.mass, cloud.value, cloud.density, 2 * cloud.h]
    records = [header, *(block.astype("<f4").tobytes() for block in blocks)]
    path.write_bytes(
        b"".join(struct.pack(f"<I{len(data)}sI", len(data), data, len(data)) for data in records))
    return str(path)

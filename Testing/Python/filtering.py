"""What the tests of the filters share: their outputs as arrays, and a scene of many scales."""
import numpy as np
from paraview import simple as pv
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject
from vtkmodules.vtkCommonCore import vtkStringArray

from harness import data_of, source_of
from reference import KERNELS, Cloud


def apply(kind, data, **settings):
    """An updated filter on a `Cloud`'s array Value, or on a data set."""
    if isinstance(data, Cloud):
        data, settings = data_of(data), {"ScalarArray": ["POINTS", "Value"], **settings}
    result = kind(Input=source_of(data), **{"Kernel": "Cubic Spline", "SupportFactor": 2, **settings})
    result.UpdatePipeline()
    return result


def output(proxy, port=0):
    return WrapDataObject(proxy.GetClientSideObject().GetOutputDataObject(port))


def with_units(data, **units):
    rows = vtkStringArray()
    rows.SetName("SPHUnits")
    rows.SetNumberOfComponents(2)
    for text in sum(units.items(), ()):
        rows.InsertNextValue(text)
    data.GetFieldData().AddArray(rows)
    return data


def profile(data, start, end, **settings):
    return output(apply(pv.SPHLineProfile, data, Point1=list(start), Point2=list(end), **settings))


def sampled(source, points, **settings):
    """The plugin's field at some points, on default settings."""
    values = []
    for point in points:
        line = pv.SPHLineProfile(Input=source, Point1=list(point), Point2=list(point), Resolution=1,
                                 **settings)
        line.UpdatePipeline(pv.GetActiveView().ViewTime if pv.GetActiveView() else 0)
        values.append(output(line).PointData["Approximation"][0])
        pv.Delete(line)
    return np.array(values)


def field_at(cloud, points, kernel=KERNELS["Cubic Spline"]):
    radius = 2 * cloud.h
    peak = cloud.mass * cloud.value / cloud.density / radius**3
    return np.array([peak @ kernel(np.linalg.norm(cloud.position - point, axis=1) / radius)
                     for point in np.asarray(points)])


def cluster(count=20_000):
    """The density of 24 Plummer clumps inside a large one, with smoothing lengths over three decades."""
    random = np.random.default_rng(5)
    sizes, shares = np.r_[0.25, np.geomspace(0.06, 6e-4, 24)], np.r_[1 / 2, [1 / 48] * 24]
    centres = np.r_[np.zeros((1, 3)), random.normal(0, 0.2, (24, 3))]
    clump = random.choice(len(sizes), count, p=shares)
    offset = random.normal(size=(count, 3))
    enclosed = random.uniform(0, 0.9, count) ** (2 / 3)
    offset *= (sizes[clump] * np.sqrt(enclosed / (1 - enclosed)) / np.linalg.norm(offset, axis=1))[:, None]
    position = centres[clump] + offset
    squared = np.sum((position[:, None] - centres) ** 2, axis=-1)
    density = (sizes**2 + squared) ** -2.5 @ (shares * sizes**2) * 3 / (4 * np.pi * 0.9)
    return Cloud(position, 1.2 / np.cbrt(count * density), np.full(count, 1 / count), density, density)

"""Applies filters to the runs of runs.py, and compares their outputs."""
import numpy as np
from paraview import simple as pv

from filtering import output
from harness import data_set, source_of


def data_of(run):
    return data_set(run.position, run.arrays)


def updated(kind, run, data=None, **settings):
    """A filter with a run's conventions, on its particles or on other `data`."""
    result = kind(Input=source_of(data or data_of(run)), **{**run.settings(), **settings})
    result.UpdatePipeline()
    return result


def result_of(kind, run, data=None, **settings):
    return output(updated(kind, run, data, **settings))


def points_of(data):
    return np.array([data.GetPoint(index) for index in range(data.GetNumberOfPoints())])


def probe(run, points, data=None, **settings):
    destination = source_of(data_set(np.asarray(points, float), {}))
    return result_of(pv.SPHProbe, run, data, Destination=destination, **settings).PointData


def assert_close(values, expected, share=1e-4):
    """To a share of the largest value."""
    largest = np.abs(expected).max()
    assert largest > 0
    np.testing.assert_allclose(np.asarray(values), expected, rtol=0, atol=share * largest)

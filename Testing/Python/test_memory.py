"""A long session does not grow, and arrays are read where they lie."""
import ctypes
import gc
import sys

import numpy as np
from paraview import simple as pv
from vtkmodules.vtkCommonCore import vtkSOADataArrayTemplate

import snapshots
from harness import EXACT, Case, assign, data_set, named_array, new_view, paint, source_of, statistics
from reference import Look


class Heap(ctypes.Structure):
    """glibc's mallinfo2."""
    _fields_ = [(name, ctypes.c_size_t) for name in
                "arena ordblks smblks hblks hblkhd usmblks fsmblks uordblks fordblks keepcost".split()]


def allocated_bytes():
    """With a software renderer, these include OpenGL's buffers."""
    gc.collect()
    process = ctypes.CDLL(None)
    # The address sanitizer has a heap of its own, which glibc does not see.
    if query := getattr(process, "__sanitizer_get_current_allocated_bytes", None):
        query.restype = ctypes.c_size_t
        return query()
    query = process.mallinfo2
    query.restype = Heap
    heap = query()
    return heap.uordblks + heap.hblkhd


class Memory(Case):
    def test_the_measure_sees_a_leak(self):
        """It would be blind to the heap of another allocator."""
        before, lost = allocated_bytes(), [bytes(10_000) for _ in range(200)]
        self.assertGreater(allocated_bytes() - before, 0.9 * sum(map(len, lost)))

    def test_arrays_stored_by_component_are_not_copied(self):
        def by_component(name, values):
            array = vtkSOADataArrayTemplate["float32"]()
            array.DeepCopy(named_array(name, values.astype("f4")))
            return array

        def growth(count):
            random = np.random.default_rng(count)
            data = data_set(np.zeros((1, 3)), {})
            data.GetPoints().SetData(by_component("Points", random.uniform(-0.5, 0.5, (count, 3))))
            for name, values in {"h": np.full(count, 0.01), "m": np.full(count, 1 / count),
                                 "rho": np.ones(count), "Value": random.uniform(size=(count, 3))}.items():
                data.GetPointData().AddArray(by_component(name, values))
            self.clear()
            before = allocated_bytes()
            display = pv.Show(source_of(data), self.view, Representation="Outline")
            assign(display, **EXACT, SPHBlendMode="Column Integral")
            display.SetRepresentationType("SPH Volume")
            paint(display, Look())
            self.assertGreater(self.picture().max(), 0.2)
            self.assertEqual(statistics(display)["particles"], count)
            return allocated_bytes() - before

        growth(20_000)
        # A copy of even one component takes 4 bytes for each particle.
        self.assertLess((growth(200_000) - growth(20_000)) / 180_000, 2)

    def test_200_renders_of_changing_times_and_views_leave_nothing_behind(self):
        files = [snapshots.write_gadget(self.folder / f"snap_00{time}", snapshots.ball(time), time)
                 for time in range(5)]
        reader = pv.SPHSnapshotReader(FileName=files)
        other = new_view()
        self.addCleanup(pv.Delete, other)
        other.ViewSize = [40, 24]
        displays = [(view, self.switch(reader, view)) for view in (self.view, other)]
        for view, display in displays:
            pv.SetActiveView(view)
            paint(display, Look(), "U")
            pv.ResetCamera(view)

        def render(count):
            for frame in range(count):
                view, display = displays[frame % 2]
                view.ViewTime = frame % 5
                view.GetActiveCamera().Azimuth(36)
                pv.Render(view)
                found = statistics(display)
                self.assertEqual((found["backend"], found["reused"]), (self.backend, False))
                self.assertGreater(found["pairs"], 0)
            return allocated_bytes()

        before = render(20)
        growth = render(200) - before
        print(f"200 renders on {self.backend} grew the heap by {growth} bytes", file=sys.__stdout__)
        # One lost frame or set of particles for each render would be over 2 MB.
        self.assertLess(growth, 500_000)

"""A long session does not grow."""
import ctypes
import gc
import sys

from paraview import simple as pv

import snapshots
from harness import Case, new_view, paint, statistics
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

"""The ranks agree on what they find in the data, and on their failures."""
import os

from paraview import simple as pv

import ranks
from harness import aim, assign, statistics
from reference import Eye, Look

FOUND = ["particles", "skipped_particles", "bands", "pieces", "order", "integer_bits", "kernel",
         "support_factor", "smoothing_length_array", "estimated_support_radius", "density_mismatch",
         "guessed", "warnings"]


class Conventions(ranks.Case):
    def compare(self, source):
        display = self.show(source, SPHKernel="Auto", SPHSupportFactor=0)
        self.assertPictureAgrees()
        found = {key: statistics(display)[key] for key in FOUND}
        self.assertEqual(found, self.of_one_rank(found))
        return found

    def test_the_kernel_is_found_from_neighbours_on_all_ranks(self):
        found = self.compare(ranks.source("summed"))
        self.assertEqual((found["kernel"], found["support_factor"]), ("Wendland C2", 1))
        self.assertFalse(found["guessed"])

    def test_lengths_are_estimated_from_neighbours_on_all_ranks(self):
        self.compare(ranks.source("bare"))
        self.assertOneMessage("estimated from its nearest neighbours")

    def test_a_selection_has_the_conventions_of_the_whole(self):
        for scene, split in ("summed", "dealt"), ("summed", "last"), ("bare", "dealt"):
            self.clear()
            part = pv.ProgrammableFilter(Input=ranks.source(scene, split), Script=ranks.call("keep_a_third"))
            found = self.compare(part)
            if scene == "summed":
                self.assertEqual((found["particles"], found["kernel"], found["guessed"]),
                                 (243, "Wendland C2", False))
        self.assertOneMessage("estimated from its nearest neighbours")

    def test_a_hint_on_one_rank_holds_for_all(self):
        self.assertEqual(self.compare(ranks.source("summed", "last", "Wendland C2"))["kernel"], "Wendland C2")


class Failures(ranks.Case):
    def test_a_failure_on_one_rank_is_one_message(self):
        source = ranks.source("blobs", "faulty")
        display = self.show(source, SPHMassArray="Mass")
        self.picture()
        self.assertOneMessage("Mass Array .* is a vector")
        assign(display, SPHMassArray="None", SPHMass=0.003)
        self.assertPictureAgrees()

    def test_a_failure_while_drawing_is_one_message(self):
        display = self.show(ranks.source("blobs"), SPHMemoryLimit=0)
        for mode in "Composite", "Column Integral":
            display.SPHBlendMode = mode
            self.picture()
        self.assertOneMessage("Memory Limit is 0")
        display.SPHMemoryLimit = 64
        self.assertPictureAgrees()

    def test_skipped_particles_are_counted_once(self):
        self.show(ranks.source("damaged", "ghosts"))
        self.assertPictureAgrees()
        self.assertOneMessage("15 of 1,500 particles are skipped")


class Display(ranks.Case):
    def test_particles_are_spread_and_stay_for_the_camera_and_the_colours(self):
        display = self.show(ranks.source("small"))
        self.picture()
        before = statistics(display)
        self.assertEqual((before["particles"], len(before["particles_by_rank"])), (1500, ranks.COUNT))
        self.assertLessEqual(max(before["particles_by_rank"]), 1500 * min(1, 1.6 / ranks.COUNT))
        self.assertEqual(before["threads"], max(1, len(os.sched_getaffinity(0)) // ranks.COUNT))
        aim(self.view, Eye((2, 0, 0)))
        display.LookupTable.RescaleTransferFunction(0, 3)
        for mode in "Composite", "Column Integral":
            display.SPHBlendMode = mode
            self.assertPictureAgrees()
        self.assertEqual(statistics(display)["updates"], before["updates"])
        display.SPHSupportFactor = 1.5
        self.assertPictureAgrees()
        self.assertEqual(statistics(display)["updates"], before["updates"] + 1)

    def test_the_first_look_is_that_of_all_particles(self):
        display = self.switch(pv.SPHSample(NumberOfParticles=4000))
        pv.Render(self.view)
        self.assertNumbersAgree([display.ScalarOpacityUnitDistance])
        self.assertNumbersAgree(list(display.ScalarOpacityFunction.Points))

    def test_the_projected_range_is_that_of_all_ranks(self):
        display = self.show(ranks.source("blobs"), Look(), SPHBlendMode="Column Integral")
        pv.Render(self.view)
        display.SPHRescaleToProjection()
        self.assertNumbersAgree([display.LookupTable.RGBPoints[-4]], 1e-3)

    def test_interactive_frames_are_drawn(self):
        display = self.show(ranks.source("small"))
        self.view.LODThreshold = 0
        for mode in "Composite", "Maximum Intensity":
            display.SPHBlendMode = mode
            aim(self.view, Eye(size=(300, 200)))
            pv.Render(self.view)
            self.view.CameraPosition = [0, 1, 2]
            self.view.InteractiveRender()
            found = statistics(display)
            self.assertGreater(found["pairs"], 0)
            self.assertFalse(found["reused"])

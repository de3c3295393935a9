"""One particle that is far away, huge or very strong leaves the others' picture alone, or gets a warning."""
import numpy as np
from paraview import simple as pv

import reference
from harness import Case, aim, assign, data_of
from reference import Cloud, Eye, Look, March
from runs import liquid
from summing import result_of

CLOUD = reference.blobs()
SLICE = {"SPHBlendMode": "Slice", "SPHSlicePlaneOrigin": [0, 0, 0], "SPHSlicePlaneNormal": [0, 0, 1]}
FRONT = Eye(position=(0, 0, 2.5))


def with_stray(position=(9, 9, 0), **changes):
    """The cloud, and one more particle that is out of sight."""
    stray = CLOUD[:1].but(position=np.array([position], float),
                          **{name: np.array([value]) for name, value in changes.items()})
    return Cloud(*map(np.concatenate, zip(vars(CLOUD).values(), vars(stray).values())))


class Depth(Case):
    def test_a_camera_deep_in_the_data_sees_what_it_looks_at(self):
        for eye in Eye(), Eye(half_height=0.7):
            aim(self.view, eye)
            for cloud in with_stray((0, 0, -1e4)), with_stray((0, 0, -1e9)), with_stray(h=1e4):
                with self.subTest(eye=eye, stray=cloud[-1]):
                    self.assertMatches(self.picture_of(data_of(cloud)), reference.picture(CLOUD, eye))

    def test_geometry_there_still_ends_the_rays(self):
        aim(self.view, FRONT)
        self.show(data_of(with_stray((0, 9e5, -1e6))))
        wall = pv.Plane(Origin=[-3, -3, 0], Point1=[0, -3, 0], Point2=[-3, 3, 0])
        pv.Show(wall, self.view, AmbientColor=[1, 0, 0], Ambient=1, Diffuse=0)
        march = March(CLOUD, FRONT, steps=1000)
        left = march.direction[..., :1] < 0
        self.assertMatches(self.picture(),
                           march.picture(Look(), ~left | (march.points()[..., 2] > 0), left * [1, 0, 0]))


class Strength(Case):
    def test_a_fill_value_changes_no_mode(self):
        for mode in {}, {"SPHBlendMode": "Column Integral"}, SLICE, {**SLICE, "SPHNormalize": 1}:
            pictures = []
            for changes in {}, {"value": 3e38}, {"mass": 1e36}, {"density": 1e-38}:
                self.clear()
                assign(self.show(data_of(with_stray(**changes))), **mode)
                pictures.append(self.picture())
                with self.subTest(mode=mode, changes=changes):
                    self.assertMatches(pictures[-1], pictures[0])

    def test_one_that_no_picture_can_span_is_reported(self):
        for changes in {"value": -1e60}, {"mass": 1e58}, {"density": 1e-60}, {"h": 1e-21}:
            with self.subTest(changes):
                self.found(data_of(with_stray(**changes)), SPHKernel="Cubic Spline", SPHSupportFactor=2,
                           SPHBlendMode="Column Integral", ColorArrayName=["POINTS", "Value"])
                self.assertOneMessage(r"about 1e(59|60|61) times.*Threshold")

    def test_masses_of_which_none_is_positive_are_reported(self):
        self.show(data_of(CLOUD.but(mass=-CLOUD.mass)))
        self.picture()
        self.assertOneMessage("no particle has a positive mass.*Mass Array")


class Size(Case):
    def test_a_surface_that_a_heavy_giant_makes_coarse_says_so(self):
        run = liquid(side=6)
        run.arrays["h"][0], run.arrays["m"][0] = 100, 1e5 * run.arrays["rho"][0]
        result_of(pv.SPHSurface, run)
        self.assertRegex(self.messages()[0], "very large particles.*coarse")

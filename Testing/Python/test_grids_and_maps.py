"""Cell means, maps of velocities, and their files."""
import itertools
import struct

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple as pv

import orbits
from filtering import output, with_units
from harness import Case
from runs import TILT, Run, gas, liquid
from summing import assert_close, data_of, points_of, result_of, updated


def mass_in(image, dimensions=3):
    layers = image.GetDimensions()[2] if dimensions == 2 else 1
    return np.sum(image.PointData["rho"]) * np.prod(image.GetSpacing()[:dimensions]) / layers


def means_of(run, image, name, order):
    """By Gauss's rule."""
    nodes, weights = np.polynomial.legendre.leggauss(order)
    points, half = points_of(image), np.array(image.GetSpacing()) / 2
    points[:, run.dimensions:] = 0
    return sum(
        np.prod(weights[list(place)] / 2) * run.field(points + half * np.r_[nodes[list(place)], 0][:3], name)
        for place in itertools.product(range(order), repeat=run.dimensions))


def read_fits(path):
    """Each header with its image, read as the standard describes them."""
    raw, parts = path.read_bytes(), []
    while raw:
        cards = [card.decode() for card, in struct.iter_unpack("80s", raw[:raw.index(b"END".ljust(80))])]
        header = {card[:8].strip(): card[10:].partition(" /")[0].strip(" '") for card in cards}
        shape = [int(header[f"NAXIS{axis}"]) for axis in range(int(header["NAXIS"]), 0, -1)]
        start = (len(cards) // 36 + 1) * 2880
        parts.append((header, np.frombuffer(raw, ">f8", np.prod(shape), start).reshape(shape)))
        size = start + -(-8 * np.prod(shape) // 2880) * 2880
        assert len(raw) >= size
        raw = raw[size:]
    return parts


def numbers(header, *keys):
    return [float(header[key]) for key in keys]


class CellMeans(Case):
    def test_are_the_means_of_the_direct_sum(self):
        for dimensions in 3, 2:
            run = gas(dimensions, 20)
            image = result_of(pv.SPHGrid, run, Dimensions=dimensions, CellMeans=1, Resolution=[7, 5, 4],
                              Bounds=[-0.3, 0.4] * 3)
            for name in "rho", "v":
                assert_close(image.PointData[name], means_of(run, image, name, 8), 1e-3)

    def test_are_right_for_a_particle_that_covers_many_cells(self):
        run = gas(count=1).but(position=np.zeros((1, 3))).having(h=np.array([0.5]))
        for cells in 10, 23, 25, 300:
            image = result_of(pv.SPHGrid, run, CellMeans=1, Resolution=[12, 3, 3], PointArrays=["rho"],
                              Bounds=np.array([-2, 9, 0, 2, -1, 1]) / cells)
            assert_close(image.PointData["rho"], means_of(run, image, "rho", 3), 3e-3)

    def test_are_right_in_each_layer_of_any_coordinate_plane(self):
        run, counts = gas(2), np.array([9, 9, 10])
        for width in 0.5, 0.01:
            settings = {"CellMeans": 1, "PointArrays": ["rho"], "Bounds": [-width, width] * 3}
            expected = means_of(run, result_of(pv.SPHGrid, run, Resolution=[9, 9, 1], **settings), "rho", 6)
            for order in [0, 1, 2], [0, 2, 1], [2, 0, 1]:
                image = result_of(pv.SPHGrid, run.but(position=run.position[:, order]),
                                  Resolution=counts[order].tolist(), **settings)
                layers = image.PointData["rho"].reshape(counts[order][::-1]).T.transpose(np.argsort(order)).T
                assert_close(layers.reshape(10, 81), np.tile(expected, (10, 1)), 1e-3)

    def test_keep_the_mass_of_particles_of_any_size(self):
        for dimensions, period in itertools.product((3, 2), (0, 1)):
            run = gas(dimensions).but(period=period).having(h=np.geomspace(1e-20, 0.2, 150))
            run.position[0] = 0  # on a corner of the cells
            image = result_of(pv.SPHGrid, run, Dimensions=dimensions, CellMeans=1, Resolution=[20, 12, 6],
                              PointArrays=["rho"])
            self.assertAlmostEqual(mass_in(image, dimensions) / run.arrays["m"].sum(), 1, 10)
            self.assertGreaterEqual(np.min(image.PointData["rho"]), -1e-12)
            self.messages()  # about such smoothing lengths

    def test_fill_a_periodic_box_repeat_it_and_are_normalised(self):
        run = gas().but(period=1)
        box = result_of(pv.SPHGrid, run, CellMeans=1, Resolution=[4, 4, 4])
        assert_allclose(box.GetBounds(), [-0.375, 0.375] * 3)
        wide = result_of(pv.SPHGrid, run, CellMeans=1, Repeat=1, Resolution=[8, 4, 4],
                         Bounds=[0.125, 1.875, -0.375, 0.375, 2.625, 3.375])
        assert_close(wide.PointData["rho"].reshape(4, 4, 8),
                     np.tile(box.PointData["rho"].reshape(4, 4, 4), 3)[..., 2:10])
        level = result_of(pv.SPHGrid, run.having(T=np.full(150, 7.0)), CellMeans=1, Normalize=1,
                          Resolution=[4] * 3)
        assert_allclose(level.PointData["T"], 7)

    def test_need_cells(self):
        for run, bounds, message in [(gas(), [0, 1, 0, 1, 0, 0], "no room for the cells along z"),
                                     (gas(2).but(position=gas(2).position @ TILT), [0] * 6, "tilted")]:
            result_of(pv.SPHGrid, run, CellMeans=1, Resolution=[4, 4, 1], Bounds=bounds)
            self.assertOneMessage(message)


class Samples(Case):
    def test_a_grid_says_how_much_of_the_mass_it_holds(self):
        for dimensions, offset in itertools.product((3, 2), (0.045, 0.022)):
            run = liquid(dimensions)
            run = run.having(h=run.arrays["h"] / 4)
            image = result_of(pv.SPHGrid, run, Dimensions=dimensions, Resolution=[13] * 3,
                              PointArrays=["rho"], Bounds=np.array([-6, 6] * 3) / 10 + offset)
            said = float(self.messages()[0].partition("about ")[2].split()[0])
            self.assertAlmostEqual(said / (mass_in(image, dimensions) / 10), 1, 2)

    def test_cells_keep_their_shape_as_a_flow_spreads(self):
        grid = pv.SPHGrid(Input=orbits.source(orbits.spreading), PointArrays=["rho"], **liquid().settings())
        grid.Resolution = [count // 2 for count in grid.Resolution]
        for time in 0, 2:
            grid.UpdatePipeline(time)
            self.assertLess(max(output(grid).GetSpacing()) / min(output(grid).GetSpacing()), 1.05)
            self.assertAlmostEqual(mass_in(output(grid)), 1000, delta=1)


class Velocities(Case):
    def map_of(self, run, quantity, **settings):
        image = result_of(pv.SPHProjection, run, Quantity=quantity, Resolution=[40, 40], **settings)
        return np.asarray(image.CellData["Projection"]).reshape(40, 40)

    def test_two_streams_give_their_mean_and_their_spread(self):
        """A mass of 1 at 1000 + 8 meets a mass of 3 at 1000: the mean is 1002, and the variance 12."""
        one = liquid(3, 6)
        run = Run(np.tile(one.position, (2, 1)),
                  {name: np.tile(values, 2)
                   for name, values in one.arrays.items()})
        run = run.having(m=run.arrays["m"] * np.repeat([1, 3], 216),
                         vel=np.outer(np.repeat([1008.0, 1000], 216), [1, 2, 3]))
        for settings, away in [({"Axis": "X"}, -1), ({"Axis": "Y"}, 2), ({}, -3),
                               ({"Axis": "Normal", "Normal": [0, -0.6, -0.8]}, 3.6)]:
            for quantity, expected in ("Line Of Sight Velocity", 1002 * away), ("Velocity Dispersion",
                                                                                12**0.5 * abs(away)):
                assert_allclose(self.map_of(run, quantity, **settings)[10:30, 10:30], expected, 1e-4)

    def test_a_cold_disc_has_only_the_spread_of_its_kernels(self):
        """A shear s across a cubic spline, whose variance is 0.3 h^2, and across a cell."""
        run = liquid(3, 24)
        run = run.having(v=np.outer(run.position[:, 0], [0, 0, 100]))
        window = {"Bounds": [-0.35, 0.35, -0.35, 0.35, -1, 1]}
        assert_close(self.map_of(run, "Line Of Sight Velocity", **window),
                     np.tile(np.linspace(34.125, -34.125, 40), (40, 1)), 2e-3)
        assert_allclose(self.map_of(run, "Velocity Dispersion", **window),
                        100 * np.sqrt(0.3 * 0.05**2 + 0.0175**2 / 12), 0.03)

    def test_need_a_vector(self):
        for settings, message in ({}, "no velocity"), ({"ScalarArray": ["POINTS",
                                                                        "T"]}, "two or three components"):
            result_of(pv.SPHProjection, liquid(), Quantity="Velocity Dispersion", **settings)
            self.assertOneMessage(message)


class Files(Case):
    def saved(self, proxy, name, **settings):
        pv.SaveData(str(self.folder / name), proxy, **settings)
        return self.folder / name

    def test_a_map_has_its_coordinates_and_units(self):
        run = gas()
        data = with_units(data_of(run), Length="au", m="Msun", rho="Msun/au^3")
        proxy = updated(pv.SPHProjection, run, data, Axis="Y", Resolution=[5, 4],
                        Bounds=[0, 1, -9, 9, -0.4, 0], Unit="Msun/pc^2")
        values = output(proxy).CellData["Projection"].reshape(4, 5)
        (header, image), = read_fits(self.saved(proxy, "map.fits"))
        assert_array_equal(image, values)
        assert_array_equal(np.load(self.saved(proxy, "map.npy")), values)
        self.assertEqual([header[key] for key in ("BUNIT", "CTYPE1", "CTYPE2", "CUNIT2")],
                         ["solMass/pc^2", "X", "Z", "AU"])
        assert_allclose(numbers(header, "CRPIX1", "CRVAL1", "CDELT1", "CRVAL2", "CDELT2"),
                        [1, 0.1, 0.2, -0.35, 0.1])

    def test_a_codes_own_units_become_physical(self):
        run = gas()
        units = {
            "Length": "kpc a^1 h^-1", "rho": "2 g/cm^3 a^-3 h^2", "Scale Factor": "0.25", "Hubble Parameter":
            "0.5"
        }
        proxy = updated(pv.SPHGrid, run, with_units(data_of(run), **units), Resolution=[3, 4, 2],
                        Bounds=[0, 20] * 3, PointArrays=["rho"])
        (header, image), = read_fits(self.saved(proxy, "grid.fits"))
        self.assertEqual((image.shape, header["BUNIT"], header["CUNIT3"]), ((2, 4, 3), "32 g/cm^3", "kpc"))
        assert_allclose(numbers(header, "CDELT1", "CDELT3", "REDSHIFT"), [5, 10, 3])

    def test_a_tilted_slice_has_all_its_arrays(self):
        proxy = updated(pv.SPHSlice, gas(), Normal=[0, 0.6, 0.8], Resolution=[3, 2], Size=[0.4, 0.2],
                        Origin=[0, 0, 0], PointArrays=["T", "rho", "v"])
        arrays = output(proxy).PointData
        parts = read_fits(self.saved(proxy, "slice.fits"))
        self.assertEqual([header["EXTNAME"] for header, _ in parts], ["rho", "v", "T"])
        assert_array_equal(parts[1][1], arrays["v"].T.reshape(3, 2, 3))
        assert_allclose(numbers(parts[2][0], "CRVAL1", "CRVAL2", "AXIS2Y", "AXIS2Z"), [-0.2, -0.1, 0.8, -0.6])
        assert_array_equal(np.load(self.saved(proxy, "slice.npy", Array="v")), arrays["v"].reshape(2, 3, 3))

    def test_a_name_is_only_a_name(self):
        proxy = updated(pv.SPHProjection, gas(), Resolution=[2, 2])
        names = ["!a[1][col x].fits", "b(template).fits", " é +1.gz.fits"]
        for name in names * 2:
            self.assertEqual(read_fits(self.saved(proxy, name))[0][1].shape, (2, 2))
        self.assertEqual({path.name for path in self.folder.iterdir()}, set(names))

    def test_says_why_nothing_is_written(self):
        proxy = updated(pv.SPHProjection, gas(), Resolution=[2, 2])
        for name, settings, message in ("no/map.fits", {},
                                        "cannot write.*No such file"), ("map.npy", {"Array":
                                                                                    "U"}, "Projection"):
            self.assertFalse(self.saved(proxy, name, **settings).exists())
            self.assertOneMessage(message)

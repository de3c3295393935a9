"""Every kind of data set gives the picture of the direct sum."""
import os
from unittest import mock

import numpy as np
from paraview import simple as pv
from vtkmodules import vtkCommonCore, vtkCommonDataModel as model
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

import reference
from harness import Case, aim, blocks, data_of, data_set, named_array, paint, paint_map, source_of, statistics
from reference import Eye, Look
from simulations import gas, only, with_vertices

CLOUD = reference.blobs()
EXPECTED = reference.picture(CLOUD)


class Inputs(Case):
    def test_every_kind_of_data_set_gives_the_same_pixels(self):
        plain = self.picture_of(data_of(CLOUD))
        self.assertMatches(plain, EXPECTED)
        grid = model.vtkUnstructuredGrid
        partitions = model.vtkPartitionedDataSetCollection()
        for index in range(3):
            partitions.SetPartition(index // 2, index % 2, data_of(CLOUD[index::3]))
        for name, data in {
            "polydata with cells": with_vertices(data_of(CLOUD)),
            "grid without cells": data_of(CLOUD, grid),
            "grid with cells": with_vertices(data_of(CLOUD, grid)),
            "blocks of grids": blocks(data_of(CLOUD[:20], grid), data_of(CLOUD[20:], grid)),
            "nested mixed blocks": blocks(data_of(CLOUD[:20], grid), None, model.vtkPolyData(),
                                          blocks(data_of(CLOUD[20:]))),
            "partitions": partitions,
        }.items():
            with self.subTest(name):
                self.assertSame(self.picture_of(data), plain)

    def test_shuffling_changes_no_pixel(self):
        cloud = reference.blobs(1500)
        cloud = cloud.but(h=cloud.h / 2, mass=cloud.mass / 20)
        shuffled = cloud[np.random.default_rng(3).permutation(1500)]
        for tolerance in 0, 0.003:
            self.assertSame(self.picture_of(data_of(shuffled), SPHPixelTolerance=tolerance),
                            self.picture_of(data_of(cloud), SPHPixelTolerance=tolerance))

    def test_arrays_may_have_any_type_and_layout(self):
        narrow = {name: values.astype("f4") for name, values in CLOUD.arrays().items()}
        self.assertMatches(self.picture_of(data_set(CLOUD.position.astype("f4"), narrow)), EXPECTED)
        self.assertMatches(self.picture_of(data_set(CLOUD.position, narrow)), EXPECTED)

        cloud = CLOUD.but(value=np.arange(60, dtype="i2") % 3)
        data, planar = data_of(cloud), vtkCommonCore.vtkSOADataArrayTemplate["float64"]()
        planar.DeepCopy(data.GetPoints().GetData())
        data.GetPoints().SetData(planar)
        picture = self.picture_of(data)
        self.assertMatches(picture, reference.picture(cloud))
        # Once a filter asks for its pointer, VTK interleaves such an array and frees its components.
        with mock.patch.dict(os.environ, VTK_SILENCE_GET_VOID_POINTER_WARNINGS="1"):
            self.clear()
            display = self.show(data)
            self.picture()
            planar.GetVoidPointer(0)
        for mode in "Column Integral", "Composite":
            display.SPHBlendMode = mode
            paint_map(display, Look())
            again = self.picture()
        self.assertSame(again, picture)
        self.assertSame(self.picture_of(data), picture)

    def test_arrays_that_change_behind_the_pipeline_crash_nothing(self):
        for kind in vtkCommonCore.vtkDoubleArray, vtkCommonCore.vtkSOADataArrayTemplate["float64"]:
            self.clear()
            data, points = data_of(CLOUD), kind()
            points.DeepCopy(data.GetPoints().GetData())
            data.GetPoints().SetData(points)
            source = source_of(data)
            display = self.show(source, SPHBlendMode="Column Integral")
            self.picture()
            points.SetComponent(0, 0, np.nan)
            display.SPHBlendMode = "Composite"
            paint_map(display, Look())
            self.assertMatches(self.picture(), reference.picture(CLOUD[1:]))

            points.SetComponent(0, 0, CLOUD.position[0, 0])
            points.Resize(10_000_000)
            display.SPHBlendMode = "Slice"
            self.picture()
            self.assertOneMessage("resized in place")
            source.MarkModified(source)
            display.SPHBlendMode = "Composite"
            paint_map(display, Look())
            self.assertMatches(self.picture(), EXPECTED)

    def test_a_new_colour_array_or_mode_starts_no_search_for_neighbours(self):
        position, arrays = gas(1)
        display = self.switch(data_set(position, only(arrays, ["m", "u", "lot"])))
        for array, mode in zip(["u", "lot", "lot", "u"], ["Composite"] * 2 + ["Column Integral", "Slice"]):
            display.SPHBlendMode = mode
            pv.ColorBy(display, ("POINTS", array))
            self.assertGreater(self.picture().max(), 0.1)
            self.assertEqual(statistics(display)["neighbour_searches"], 1)
        self.assertGreaterEqual(statistics(display)["updates"], 3)
        self.assertOnlyMessages("nearest neighbours")

    def test_blocks_may_name_their_arrays_and_lengths_differently(self):
        rest = CLOUD[30:]
        other = data_set(rest.position, {"HSML": 2 * rest.h, "masses": rest.mass, "RHO": rest.density,
                                         "Value": rest.value}, SPHSupportFactor=[1.0])
        data = blocks(data_of(CLOUD[:30], SPHSupportFactor=[2.0]), other)
        self.assertMatches(self.picture_of(data, SPHSupportFactor=0), EXPECTED)

    def test_arrays_may_be_on_vertex_cells_in_any_order(self):
        order = np.random.default_rng(5).permutation(60)
        for kind in model.vtkPolyData, model.vtkUnstructuredGrid:
            self.clear()
            data = with_vertices(data_set(CLOUD.position, {"Value": 0 * CLOUD.value}, kind), order)
            for name, values in CLOUD[order].arrays().items():
                data.GetCellData().AddArray(named_array(name, values))
            display = self.show(data)
            self.assertEqual(self.picture().max(), 0)
            pv.ColorBy(display, ("CELLS", "Value"))
            paint_map(display, Look())
            self.assertMatches(self.picture(), EXPECTED)

    def test_constants_may_be_in_the_field_data_and_names_may_carry_units(self):
        cloud = CLOUD.but(h=np.full(60, 0.1), mass=np.full(60, 4e-3))
        expected, arrays = reference.picture(cloud), {"density (g/cm^3)": cloud.density, "Value": cloud.value}
        constants = {"smoothing_length [m]": [0.1], "Particle Mass": [4e-3]}
        self.assertMatches(self.picture_of(data_set(cloud.position, arrays, **constants)), expected)
        whole = blocks(data_set(cloud.position, arrays))
        for name, value in constants.items():
            whole.GetFieldData().AddArray(named_array(name, value))
        self.assertMatches(self.picture_of(whole), expected)
        overridden = data_set(cloud.position, arrays, h=[7.0], m=[4e-3])
        self.assertMatches(self.picture_of(overridden, SPHSmoothingLength=0.1), expected)

    def test_a_block_without_the_colour_array_is_counted(self):
        bare = data_of(CLOUD[:7])
        bare.GetPointData().RemoveArray("Value")
        self.assertMatches(self.picture_of(blocks(bare, data_of(CLOUD))), EXPECTED)
        self.assertOneMessage("7 of 67 particles .* lack")

    def test_hidden_blocks_are_not_drawn(self):
        data = blocks(data_of(CLOUD), data_of(reference.one_particle()))
        self.assertMatches(self.picture_of(data, BlockSelectors=["/Root/Block0"]), EXPECTED)

    def test_ghost_points_are_not_summed(self):
        data = data_of(CLOUD[np.arange(90) % 60])
        data.GetPointData().AddArray(named_array("vtkGhostType", (np.arange(90) >= 60).astype("u1")))
        self.assertMatches(self.picture_of(data), EXPECTED)

    def test_vectors_give_a_signed_component_or_the_magnitude(self):
        vectors = np.random.default_rng(4).normal(size=(60, 3))
        display = self.show(data_of(CLOUD.but(value=vectors)))
        self.assertMatches(
            self.picture(), reference.picture(CLOUD.but(value=np.linalg.norm(vectors, axis=1)))
        )
        signed = Look(values=(-1, 0, 0.3, 1), opacities=(0.7, 0, 0.2, 0.7))
        paint(display, signed, "Value", "Y")
        self.assertMatches(self.picture(), reference.picture(CLOUD.but(value=vectors[:, 1]), look=signed))
        display.LookupTable.VectorComponent = 2
        self.assertMatches(self.picture(), reference.picture(CLOUD.but(value=vectors[:, 2]), look=signed))

    def test_a_new_component_is_drawn_after_a_change_that_read_no_particles(self):
        vectors = np.random.default_rng(4).uniform(size=(60, 3))
        display = self.show(data_of(CLOUD.but(value=vectors)))
        self.picture()
        paint(display, Look(), "Value", "X")
        self.picture()
        display.LookupTable.NanOpacity = 0.5
        self.picture()
        display.LookupTable.VectorComponent = 2
        self.assertMatches(self.picture(), reference.picture(CLOUD.but(value=vectors[:, 2])))

    def test_a_logarithmic_map_is_followed(self):
        look = Look(values=(0.01, 0.05, 0.4, 2), log=True)
        self.assertMatches(self.picture_of(data_of(CLOUD), look), reference.picture(CLOUD, look=look))

    def test_a_logarithmic_map_is_followed_in_any_units(self):
        look = Look(values=(0.01, 0.05, 0.4, 2), log=True)
        expected = reference.picture(CLOUD, look=look)
        for unit in 1e-30, 3.7e-11, 2.3e12, 7.1e19, 1e30:
            scaled = Look(values=np.multiply(look.values, unit), log=True)
            self.assertMatches(self.picture_of(data_of(CLOUD.but(value=CLOUD.value * unit)), scaled),
                               expected)

    def test_data_may_be_far_from_the_origin(self):
        far = np.array([5e6, -5e6, 5e6])
        cloud = CLOUD.but(h=np.full(60, 0.05), mass=CLOUD.density * 4e-4)
        aim(self.view, Eye(tuple(far + Eye().position), tuple(far)))
        self.assertMatches(self.picture_of(data_of(cloud.but(position=cloud.position + far))),
                           reference.picture(cloud))

    def test_lengths_may_be_1e11_in_32_bits(self):
        arrays = {"SmoothingLength": CLOUD.h * 1e11, "Mass": CLOUD.mass * 1e33, "Density": CLOUD.density,
                  "Value": CLOUD.value}
        data = data_set((CLOUD.position * 1e11).astype("f4"), {k: v.astype("f4") for k, v in arrays.items()})
        aim(self.view, Eye(tuple(np.multiply(Eye().position, 1e11))))
        self.assertMatches(self.picture_of(data, Look(distance=0.2e11)), EXPECTED)

    def test_tiny_radii_may_stand_among_ordinary_ones(self):
        tiny = np.arange(60) % 4 == 0
        cloud = CLOUD.but(h=np.where(tiny, 5e-7, CLOUD.h), mass=np.where(tiny, 1e-18, CLOUD.mass))
        self.assertMatches(self.picture_of(data_of(cloud)), reference.picture(cloud[~tiny]))

    def test_a_ray_may_meet_100000_coincident_particles(self):
        one = reference.one_particle()
        many = one[np.zeros(100_000, int)]
        eye = Eye(size=(6, 6), angle=20)
        aim(self.view, eye)
        self.assertMatches(self.picture_of(data_of(many.but(mass=many.mass / 100_000))),
                           reference.picture(one, eye))

    def test_a_small_memory_limit_changes_no_pixel(self):
        cloud = reference.blobs(3000)
        data = data_of(cloud.but(mass=cloud.mass / 50))
        self.assertSame(self.picture_of(data, SPHMemoryLimit=1), self.picture_of(data))

    def test_invalid_particles_are_skipped_in_one_warning(self):
        cloud = CLOUD[np.arange(68) % 60]
        cloud.h[60:63] = 0, -0.1, np.nan
        cloud.density[63:65] = 0, -1
        cloud.position[65, 1], cloud.mass[66], cloud.value[67] = np.inf, np.nan, -np.inf
        display = self.show(data_of(cloud))
        self.assertMatches(self.picture(), EXPECTED)
        display.SPHOrder = 4
        self.picture()
        self.assertEqual(statistics(display)["skipped_particles"], 8)
        self.assertOneMessage("8 of 68 particles are skipped: 2 with a smoothing length .*; 2 with a density "
                              ".*; 4 with a value that is not finite")

    def test_empty_input_draws_nothing(self):
        for data in (
            model.vtkPolyData(),
            model.vtkUnstructuredGrid(),
            data_of(CLOUD[:0]),
            blocks(data_of(CLOUD[:0])),
        ):
            display = self.switch(source_of(data))
            self.assertEqual(self.picture().max(), 0)
            self.assertEqual(statistics(display)["particles"], 0)

    def test_time_steps_are_followed_also_from_the_animation_cache(self):
        clouds = [CLOUD, reference.blobs(30, seed=5)]
        files = [str(self.folder / f"step{index}.vtp") for index in range(2)]
        for cloud, file in zip(clouds, files):
            writer = vtkXMLPolyDataWriter()
            writer.SetInputData(data_of(cloud))
            writer.SetFileName(file)
            writer.Write()
        self.show(pv.XMLPolyDataReader(FileName=files))
        self.addCleanup(setattr, self.view, "ViewTime", 0)
        self.addCleanup(self.view.GetClientSideObject().SetUseCache, False)
        for cached, step in (False, 1), (False, 0), (True, 1), (True, 0), (True, 1):
            self.view.GetClientSideObject().SetUseCache(cached)
            self.view.GetClientSideObject().SetCacheKey(step)
            self.view.ViewTime = step
            self.assertMatches(self.picture(), reference.picture(clouds[step]))

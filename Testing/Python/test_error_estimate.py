"""SPHErrorEstimate reports the paper's errors, for the field that is drawn."""
import numpy as np
from paraview import simple as pv

from filtering import apply, cluster, output
from harness import Case, blocks, data_of, statistics
from reference import blobs, one_particle

# The paper's figure: E by pieces and then order, and Q for the orders from 2.
PAPER_E = {
    1: {2: 0.106316, 4: 0.0533988, 6: 0.00853283},
    2: dict(enumerate([0.0579493, 0.0577695, 0.0270944, 0.00454429, 0.00322446, 0.00133488], 1)),
    3: dict(enumerate([0.0476217, 0.0110676, 0.0107139, 0.00101730, 0.000592716, 0.000170379], 1)),
    4: dict(enumerate([0.0455526, 0.00827471, 0.000925356, 0.000166750, 3.24815e-5, 6.92753e-6], 1)),
}
PAPER_Q = dict(enumerate([6.308647924e-6, 8.555415589e-5, 4.109018293e-4, 1.172903912e-3, 2.485267718e-3], 2))
PAPER = {"Quanta": "Global", "VarianceRatio": 1e5 / np.pi}


def estimate(data, **settings):
    return apply(pv.SPHErrorEstimate, data, **settings)


def rows(proxy, port):
    table = output(proxy, port).RowData
    return [dict(zip(table.keys(), values)) for values in zip(*(table[name] for name in table.keys()))]


class ErrorEstimate(Case):
    def test_the_table_has_the_errors_of_the_papers_figure(self):
        table = {(row["Pieces"], row["Order"]): row for row in rows(estimate(blobs(), **PAPER), 1)
                 if row["IntegerBits"] == 64}
        for pieces, errors in PAPER_E.items():
            for order, error in errors.items():
                self.assertAlmostEqual(table[pieces, order]["ApproximationError"] / error, 1, delta=0.01)
        for order, error in PAPER_Q.items():
            self.assertAlmostEqual(table[4, order]["QuantizationError"] / error, 1, delta=1e-6)

    def test_the_properties_follow_the_papers_rules_after_each_update(self):
        cloud = blobs(61)
        result = estimate(cloud, Pieces=4, Order=2, IntegerBits=64, **PAPER)
        amplitude = np.median(cloud.mass * cloud.value / cloud.density / cloud.h**3)
        for order, error in PAPER_Q.items():
            result.Order = order
            result.UpdatePipeline()
            np.testing.assert_allclose(
                [result.QuantizationError, result.CombinedError, result.RepresentativeSmoothingLength,
                 result.RepresentativeAmplitude, result.FieldBound, result.ValueQuantum * 2.0**63],
                [error, np.hypot(error, result.ApproximationError), np.median(cloud.h),
                 amplitude, amplitude * 1e5 / np.pi, amplitude * 1e5 / np.pi], rtol=1e-6)

    def test_each_particle_has_the_papers_q_for_its_band(self):
        cloud = cluster(3000)
        result = estimate(cloud, Order=3)
        found, bands = output(result).PointData, output(result, 2).RowData
        band = np.array(found["SPHBand"])
        np.testing.assert_array_equal(np.bincount(band), bands["Particles"])
        self.assertGreater(band.max(), 6)
        self.assertTrue(np.all(cloud.h >= bands["SmallestSmoothingLength"][band]))
        self.assertTrue(np.all(cloud.h <= bands["LargestSmoothingLength"][band]))
        tau = bands["LengthQuantum"][band] / cloud.h
        sigma = bands["ValueQuantum"][band] * cloud.h**3 / cloud.mass
        kappa, slope = np.sqrt(491 / (1260 * np.pi)), np.sqrt(14) / (7 * np.pi)
        orders = sum(2 ** (2 * d + 4) / (2 * d + 1) / (2 * d + 3) * (sigma / tau**d) ** 2 for d in range(4))
        np.testing.assert_allclose(found["SPHQuantizationError"],
                                   np.sqrt((slope * tau) ** 2 + orders) / (4 * kappa), rtol=1e-6)
        self.assertLessEqual(np.max(found["SPHCombinedError"]), result.WorstCombinedError * (1 + 1e-9))
        self.assertEqual(result.ReportedBand, np.argmax(bands["QuantizationError"]))
        self.assertEqual(result.LengthQuantum, bands["LengthQuantum"][result.ReportedBand])

    def test_the_worthwhile_rows_improve_with_their_cost(self):
        table = rows(estimate(blobs()), 1)
        best = np.inf
        for row in sorted(table, key=lambda row: (row["RelativeCost"], row["CombinedError"])):
            self.assertEqual(bool(row["Worthwhile"]), row["CombinedError"] < best, row)
            best = min(best, row["CombinedError"])
        self.assertEqual({row["Worthwhile"] for row in table}, {0, 1})

    def test_it_reports_the_configuration_that_is_drawn(self):
        for target in 0.05, 1e-4:
            result = estimate(blobs(), TargetError=target)
            display = self.show(data_of(blobs()), SPHTargetError=target)
            self.picture()
            drawn = statistics(display)
            [row] = [row for row in rows(result, 1) if row["InUse"]]
            for reported in ([result.PiecesInUse, result.OrderInUse, result.IntegerBitsInUse],
                             [row["Pieces"], row["Order"], row["IntegerBits"]]):
                self.assertEqual(reported, [drawn["pieces"], drawn["order"], drawn["integer_bits"]])
            self.assertEqual(len(rows(result, 2)), drawn["bands"])
            self.assertEqual(row["CombinedError"], result.CombinedError)
            self.clear()

    def test_the_measured_error_shows_global_quanta_failing(self):
        settings = {"Pieces": 4, "Order": 4, "IntegerBits": 64}
        self.assertTrue(0 < estimate(cluster(3000), **settings).MeasuredError < 2e-3)
        self.assertGreater(estimate(cluster(3000), Quanta="Global", **settings).MeasuredError, 0.1)
        self.assertOneMessage("cannot represent")

    def test_skipped_points_keep_their_places_in_every_block(self):
        cloud = blobs(40)
        whole = output(estimate(cloud[np.arange(40) % 25 != 3])).PointData["SPHQuantizationError"]
        cloud.h[[3, 28]] = 0, np.nan
        data = blocks(data_of(cloud[:20]), data_of(cloud[20:]))
        found = output(estimate(data, ScalarArray=["POINTS", "Value"])).PointData
        self.assertOneMessage("2 of 40 particles")
        band = np.concatenate(found["SPHBand"].Arrays)
        self.assertEqual(list(np.flatnonzero(band < 0)), [3, 28])
        np.testing.assert_array_equal(np.concatenate(found["SPHQuantizationError"].Arrays)[band >= 0], whole)
        self.assertIsNone(data.GetBlock(0).GetPointData().GetArray("SPHBand"))

    def test_a_failure_leaves_no_stale_numbers(self):
        result = estimate(one_particle())
        self.assertGreater(result.MeasuredError, 0)
        result.IntegerBits = 48
        result.UpdatePipeline()
        self.assertOneMessage("SPH Error Estimate: Integer Bits")
        self.assertEqual((result.MeasuredError, result.CombinedError, rows(result, 1)), (0, 0, []))

    def test_no_particles_have_no_bands(self):
        self.assertEqual(rows(estimate(blobs(0)), 2), [])

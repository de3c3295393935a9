#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>
#include <numeric>

#include "Testing/Readers/Support.h"

namespace sph::readers::test {
namespace {

std::string dataPath(const std::string& name) {
  return SPH_SHARED_DATA "/" + name;
}

void expectProbe(const Particles& gas, const nlohmann::json& probe, double supportFactor) {
  const std::vector<double> positions = valuesOf(gas.positions), wanted = probe.at("position");
  std::size_t i = 0;
  while (i < gas.count && !std::equal(wanted.begin(), wanted.end(), &positions[3 * i])) {
    ++i;
  }
  ASSERT_LT(i, gas.count) << "no particle at " << probe;
  EXPECT_NEAR(valuesOf(gas.arrays.at("Density"))[i] / probe.at("stored").get<double>(), 1, 1e-6);
  EXPECT_NEAR(
      valuesOf(gas.arrays.at("SmoothingLength"))[i] * supportFactor / probe.at("support").get<double>(), 1,
      1e-6);
}

TEST(RealSnapshots, HaveTheExpectedCountMassAndDensities) {
  std::ifstream file(dataPath("expected.json"));
  if (!file) {
    GTEST_SKIP() << "needs the real snapshots in " SPH_SHARED_DATA;
  }
  const nlohmann::json snapshots = nlohmann::json::parse(file);
  ASSERT_FALSE(snapshots.empty());
  for (const auto& entry : snapshots.items()) {
    SCOPED_TRACE(entry.key());
    const nlohmann::json& expected = entry.value();
    const Particles gas = readFile(dataPath(entry.key()));
    EXPECT_EQ(gas.count, expected.at("gas").get<std::uint64_t>());
    EXPECT_EQ(gas.warnings, std::vector<std::string>{});
    const std::vector<double> masses = valuesOf(gas.arrays.at("Mass"));
    EXPECT_NEAR(std::accumulate(masses.begin(), masses.end(), 0.0) / expected.at("total_mass").get<double>(),
                1, 1e-6);
    const double factor = expected.at("support_factor");
    if (gas.conventions.supportFactor) {
      EXPECT_NEAR(*gas.conventions.supportFactor, factor, 1e-6);
    }
    if (gas.conventions.kernel) {
      EXPECT_EQ(*gas.conventions.kernel, expected.at("kernel").get<std::string>());
    }
    for (const nlohmann::json& probe : expected.at("probes")) {
      expectProbe(gas, probe, factor);
    }
  }
}

TEST(RealSnapshots, OfGasolineKeepATrueSmoothingLengthSlot) {
  const std::string path = dataPath("tipsy-shocktube/shocktube.std");
  if (!std::ifstream(path)) {
    GTEST_SKIP() << "needs the real snapshots in " SPH_SHARED_DATA;
  }
  const Particles gas = readFile(path);
  EXPECT_EQ(gas.count, 25764U);
  EXPECT_EQ(gas.conventions.supportFactor, 2);
  const std::vector<double> lengths = valuesOf(gas.arrays.at("SmoothingLength"));
  EXPECT_NEAR(*std::max_element(lengths.begin(), lengths.end()), 0.2913, 1e-4);
}

TEST(RealSnapshots, InEachCodesLayoutHoldTheSameParticles) {
  if (!std::ifstream(dataPath("made/gizmo_format2"))) {
    GTEST_SKIP() << "needs the real snapshots in " SPH_SHARED_DATA;
  }
  const std::vector<double> expected =
      valuesOf(readFile(dataPath("made/gizmo_format2")).arrays.at("Density"));
  for (const std::string name :
       {"gizmo_format1", "arepo_format1_volume", "changa.000010", "swift_pre2024.hdf5"}) {
    SCOPED_TRACE(name);
    const Particles gas = readFile(dataPath("made/" + name));
    EXPECT_EQ(gas.warnings, std::vector<std::string>{});
    const std::vector<double> densities = valuesOf(gas.arrays.at("Density"));
    ASSERT_EQ(densities.size(), expected.size());
    for (std::size_t i = 0; i < densities.size(); ++i) {
      ASSERT_NEAR(densities[i] / expected[i], 1, 2e-3);  // SWIFT keeps 9 bits
    }
  }
}

}  // namespace
}  // namespace sph::readers::test

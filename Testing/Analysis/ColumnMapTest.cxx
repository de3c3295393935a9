#include <gtest/gtest.h>

#include <numeric>

#include "Core/Analysis/ColumnMap.h"
#include "Core/Error.h"
#include "Core/Tables/KernelTable.h"
#include "Testing/Support/Scenes.h"

namespace sph {
namespace {

ColumnMapRequest requestFor(const Particles& particles, int columns, int rows) {
  ColumnMapRequest request;
  request.resolution = {columns, rows};
  for (const Particle& particle : particles) {
    request.supports.include(particle.position, particle.radius);
  }
  return request;
}

ColumnMap mapOf(const Particles& particles, const ColumnMapRequest& request,
                const std::string& kernel = "Cubic Spline") {
  FieldSettings settings;
  settings.table = builtInTable(kernel);
  return mapColumns(particles, settings, request);
}

/// Of a map along z.
double massOf(const ColumnMap& map) {
  return std::accumulate(map.values.begin(), map.values.end(), 0.0) * map.bounds.size().x *
         map.bounds.size().y / static_cast<double>(map.values.size());
}

TEST(ColumnMap, KeepsTinyParticlesInTheCornersForEveryKernel) {
  const Particles particles{{{0, 0, 0}, 1e-7, 1}, {{1, 0.73, 0.4}, 1e-5, 2}};
  for (const std::string& kernel : builtInKernelNames()) {
    const ColumnMap map = mapOf(particles, requestFor(particles, 9, 4), kernel);
    EXPECT_NEAR(massOf(map), 3, 3e-3) << kernel;
    EXPECT_NEAR(map.values.back() / map.values.front(), 2, 4e-3) << kernel;
    EXPECT_EQ(std::count(map.values.begin(), map.values.end(), 0.0), 34) << kernel;
  }
}

TEST(ColumnMap, CutsParticlesOfEverySizeAtTheBounds) {
  // 1/30 of a cubic spline lies beyond a plane at half its radius.
  for (const double radius : {1e-6, 0.01, 0.4}) {
    const Particles particles{{{0.5, 0.5, 0}, radius}};
    ColumnMapRequest request = requestFor(particles, 8, 8);
    request.bounds = Box{{0, 0, radius / 2}, {1, 1, 1}};
    EXPECT_NEAR(massOf(mapOf(particles, request)), 1.0 / 30, 3e-4) << radius;
  }
}

TEST(ColumnMap, AddsAcrossPartsOfTheParticles) {
  const Particles all = test::clumps(400, 1).particles;
  const ColumnMapRequest request = requestFor(all, 12, 12);
  const ColumnMap whole = mapOf(all, request);
  const ColumnMap first = mapOf({all.begin(), all.begin() + 150}, request);
  const ColumnMap second = mapOf({all.begin() + 150, all.end()}, request);
  const double peak = *std::max_element(whole.values.begin(), whole.values.end());
  ASSERT_GT(peak, 0);
  for (std::size_t i = 0; i < whole.values.size(); ++i) {
    EXPECT_NEAR(first.values[i] + second.values[i], whole.values[i], 1e-3 * peak);
  }
}

TEST(ColumnMap, IsRefusedRatherThanLeftIncomplete) {
  const Particles particles(1);
  ColumnMapRequest request = requestFor(particles, 8, 8);
  request.progress = [](double) { return false; };
  EXPECT_THROW(mapOf(particles, request), Error);
}

TEST(ColumnMap, LeavesOutATinyParticleJustBeyondTheBounds) {
  const Particles particles{{{1.001, 0.5, 0.5}, 1e-4}, {{0.5, 0.5, -0.001}, 1e-4}};
  ColumnMapRequest request = requestFor(particles, 8, 8);
  request.bounds = Box{{0, 0, 0}, {1, 1, 1}};
  EXPECT_EQ(massOf(mapOf(particles, request)), 0);
}

TEST(ColumnMap, HasNoSeamsBetweenItsTiles) {
  const Particles particles{{{0, 0, 0}, 1}};
  for (const bool wide : {true, false}) {
    const std::vector<double> values =
        mapOf(particles, requestFor(particles, wide ? 5000 : 1, wide ? 1 : 5000)).values;
    for (std::size_t i = 0; i < values.size(); ++i) {
      ASSERT_NEAR(values[i], values[values.size() - 1 - i], 1e-6) << i;
    }
    // Over its middle plane the spline integrates to 7/5, and the cells are 2 long.
    EXPECT_NEAR(values[2500], 0.7, 1e-3);
  }
}

TEST(ColumnMap, KeepsTheMassOfClumps) {
  const test::Stage stage = test::clumps(200, 1);
  double mass = 0;
  for (const Particle& particle : stage.particles) {
    mass += particle.mass * particle.value / particle.density;
  }
  for (const int side : {16, 128}) {
    const ColumnMap map =
        mapColumns(stage.particles, stage.settings, requestFor(stage.particles, side, side));
    EXPECT_NEAR(massOf(map) / mass, 1, 1e-4) << side;
  }
}

}  // namespace
}  // namespace sph

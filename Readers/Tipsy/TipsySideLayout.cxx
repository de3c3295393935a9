#include "Readers/Tipsy/TipsySideLayout.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "Core/Geometry.h"

namespace sph::readers {
namespace {

std::vector<Vector> sampleVectors(const Column& column, std::uint64_t count) {
  const std::vector<double> values = sampleDoubles(column, count);
  std::vector<Vector> vectors;
  for (std::size_t i = 0; i + 2 < values.size(); i += 3) {
    vectors.push_back({values[i], values[i + 1], values[i + 2]});
  }
  return vectors;
}

/// For some of the points, their index and that of the nearest other one.
std::vector<std::pair<std::size_t, std::size_t>> neighbouringPairs(const std::vector<Vector>& points) {
  constexpr std::size_t most = 512;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t i = 0; i < points.size(); i += 1 + points.size() / most) {
    std::pair<double, std::size_t> nearest{infinity, i};
    for (std::size_t other = 0; other < points.size(); ++other) {
      const Vector offset = points[other] - points[i];
      if (other != i && dot(offset, offset) < nearest.first) {
        nearest = {dot(offset, offset), other};
      }
    }
    pairs.emplace_back(i, nearest.second);
  }
  return pairs;
}

}  // namespace

const Column& integersOrReals(const std::string& name, const Column& integers, const Column& reals,
                              std::uint64_t count) {
  static const std::set<std::string> counting = {"iord", "igasorder", "grp", "amiga.grp", "rung", "nsidm"};
  const auto all = [count](const Column& column, auto test) {
    const std::vector<double> values = sampleDoubles(column, count);
    return std::all_of(values.begin(), values.end(), test);
  };
  if (all(integers, [](double value) { return value == 0; })) {
    return counting.count(name) != 0 ? integers : reals;
  }
  // A small integer is subnormal or NaN as a real, and a whole real is a huge integer.
  if (counting.count(name) != 0) {
    return all(reals, [](double value) { return value == std::floor(value); }) ? reals : integers;
  }
  return all(integers, [](double value) { return std::abs(value) < 0x1p23; }) ? integers : reals;
}

Column vectorsOf(const std::string& name, bool binary, const Column& stream, std::uint64_t count,
                 const Block& first) {
  const Column byAxis = vectorColumn({stream, fromRow(stream, count), fromRow(stream, 2 * count)});
  const Column packed = regrouped(stream, 3);

  // In the right order, particles that are near each other have similar vectors.
  const auto pairs = neighbouringPairs(sampleVectors(first.position, first.count));
  const auto roughness = [&](const Column& column) {
    const std::vector<Vector> vectors = sampleVectors(column, first.count);
    double sum = 0;
    for (const auto& [a, b] : pairs) {
      // Each pair counts alike, whatever its magnitude.
      const double difference = length(vectors[a] - vectors[b]) / (length(vectors[a]) + length(vectors[b]));
      sum += std::isfinite(difference) ? difference : 0;
    }
    return sum;
  };
  const double ofAxes = roughness(byAxis), ofPacked = roughness(packed);
  constexpr double clearly = 0.8;
  const bool ofChanga = binary && (name == "acc2" || name == "spin");
  return (ofChanga ? !(ofAxes < clearly * ofPacked) : ofPacked < clearly * ofAxes) ? packed : byAxis;
}

}  // namespace sph::readers

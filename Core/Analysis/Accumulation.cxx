#include "Core/Analysis/Accumulation.h"

#include "Core/Error.h"
#include "Core/Field/Knots.h"
#include "Core/Field/LineSweep.h"
#include "Core/Parallel.h"

namespace sph {
namespace {

/// Depths run from 0 to 1 through the bounds, and values are in `Field::unit`.
struct FloatKnot {
  float depth = 0;
  Polynomial<float> difference{};
  float last = 0;  ///< the depth at which its particle ends
};

Polynomial<float> advanced(Polynomial<float> coefficients, float distance) {
  advance(coefficients, maxOrder, distance);
  return coefficients;
}

/// Makes a particle's knots with ample integers, and rounds them once.
void addKnots(const LookupTable& table, float missSquared, double centre, double radius, double peak,
              std::vector<FloatKnot>& knots) {
  constexpr float wholeRadius = 0x1p13F, wholePeak = 0x1p110F;
  std::array<Knot<Word128>, maxPieces + 1> exact;
  makeKnots(table, {missSquared, 0, wholeRadius, wholePeak}, exact.data());
  const double quantum = radius / wholeRadius;
  const auto depthOf = [&](int k) {
    return static_cast<float>(centre + quantum * static_cast<double>(exact[k].position));
  };
  for (int k = 0; k <= table.pieces; ++k) {
    FloatKnot& knot = knots.emplace_back(FloatKnot{depthOf(k), {}, depthOf(table.pieces)});
    double scale = peak / wholePeak;
    for (int d = 0; d <= table.order; ++d, scale /= quantum) {
      knot.difference[d] = static_cast<float>(scale * signedValue(exact[k].difference[d], 128));
    }
  }
}

std::vector<FloatKnot> sortedKnots(const Field& field, const Vector& origin, double depth) {
  std::vector<FloatKnot> knots;
  for (const Band& band : field.bands()) {
    for (const Meeting& meeting : meetings(field, band, {origin, {0, 0, 1}, {0, depth}}, 0)) {
      addKnots(field.lookup(), static_cast<float>(meeting.missSquared), meeting.centre / depth,
               meeting.radius * band.quanta.length / depth,
               meeting.amplitude * band.quanta.value[0] / field.unit(0), knots);
    }
  }
  std::sort(knots.begin(), knots.end(), [](const auto& a, const auto& b) { return a.depth < b.depth; });
  return knots;
}

std::vector<float> sweepFloats(const std::vector<FloatKnot>& knots, int samples, int slices) {
  std::vector<float> values(samples);
  Polynomial<float> sum{};
  float position = 0;
  std::size_t next = 0;
  for (int sample = 0, begun = -1; sample < samples; ++sample) {
    const double place = (sample + 0.5) / samples;
    if (const int slice = static_cast<int>(place * slices); slice != begun) {
      begun = slice;
      position = static_cast<float>(slice) / static_cast<float>(slices);
      sum = {};
      for (next = 0; next < knots.size() && knots[next].depth <= position; ++next) {
        if (knots[next].last > position) {
          add(sum, advanced(knots[next].difference, position - knots[next].depth));
        }
      }
    }
    for (; next < knots.size() && knots[next].depth <= place; ++next) {
      sum = advanced(sum, knots[next].depth - position);
      position = knots[next].depth;
      add(sum, knots[next].difference);
    }
    values[sample] = advanced(sum, static_cast<float>(place) - position)[0];
  }
  return values;
}

}  // namespace

Accumulations compareAccumulations(const Field& field, const Box& bounds,
                                   const std::array<int, 3>& resolution, int slices) {
  const int columns = resolution[0], rows = resolution[1], samples = resolution[2];
  if (std::min({columns, rows, samples}) < 1 || 1.0 * columns * rows * samples > 0x1p26) {
    throw Error("Resolution is " + std::to_string(columns) + " by " + std::to_string(rows) + " by " +
                std::to_string(samples) + ". Set each number to 1 or more, with a product up to 2^26.");
  }
  if (slices < 1 || slices > 1000) {
    throw Error("Slices is " + std::to_string(slices) + ". Set it from 1 to 1,000.");
  }
  const std::size_t rays = static_cast<std::size_t>(columns) * rows;
  const std::vector<float> zeros(rays * samples);
  Accumulations result{zeros, zeros, zeros};
  const Vector size = bounds.size();
  parallelFor(rays, [&](std::size_t ray) {
    const int row = static_cast<int>(ray) / columns, column = static_cast<int>(ray) % columns;
    Line line{bounds.low + Vector{size.x * (column + 0.5) / columns, size.y * (row + 0.5) / rows, 0},
              {0, 0, 1},
              std::vector<double>(samples)};
    if (!field.settings().owns(line.origin)) {
      return;
    }
    for (int sample = 0; sample < samples; ++sample) {
      line.distances[sample] = size.z * (sample + 0.5) / samples;
    }
    const std::vector<FloatKnot> knots = sortedKnots(field, line.origin, size.z);
    const std::vector<float> plain = sweepFloats(knots, samples, 1);
    const std::vector<float> sliced = sweepFloats(knots, samples, slices);
    const std::vector<double> exact = sweepLine(field, line).values;
    for (int sample = 0; sample < samples; ++sample) {
      const std::size_t cell = sample * rays + ray;
      result.floats[cell] = static_cast<float>(plain[sample] * field.unit(0));
      result.slicedFloats[cell] = static_cast<float>(sliced[sample] * field.unit(0));
      result.integers[cell] = static_cast<float>(exact[sample]);
    }
  });
  return result;
}

}  // namespace sph

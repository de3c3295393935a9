#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <type_traits>

#include "Core/Platform/Platform.h"
#include "Core/Tables/LookupTable.h"

// Quantised knots (the paper's section 4). All arithmetic is unsigned and may wrap: it only adds and
// multiplies, so a result is exact whenever it fits. 96-bit integers are the low bits of 128-bit ones.

namespace sph {

/// Calls `function` with a zero of the narrowest word that holds `bits`.
template <typename Function>
auto withWord(int bits, Function&& function) {
  if (bits == 32) {
    return function(std::uint32_t{});
  }
  return bits == 64 ? function(std::uint64_t{}) : function(Word128{});
}

/// The number that the low `bits` of a word stand for in two's complement.
inline double signedValue(Word128 word, int bits) {
  return static_cast<double>(static_cast<Signed128>(word << (128 - bits)) >> (128 - bits));
}

template <typename Word>
Word nearestWord(float value) {
  const float whole = std::rint(value);
  if (std::abs(whole) < 0x1p63F) {
    return static_cast<Word>(static_cast<std::int64_t>(whole));
  }
  return std::abs(whole) < 0x1p127F ? static_cast<Word>(static_cast<Signed128>(whole)) : 0;
}

template <typename Word>
using Polynomial = std::array<Word, maxOrder + 1>;

/// Moves a polynomial's origin `distance` length quanta down the ray (the paper's update rule).
template <typename Word, typename Distance>
void advance(Polynomial<Word>& coefficients, int order, Distance distance) {
  for (int lowest = 0; lowest < order; ++lowest) {
    for (int d = order - 1; d >= lowest; --d) {
      coefficients[d] += coefficients[d + 1] * static_cast<Word>(distance);
    }
  }
}

template <typename Word>
void add(Polynomial<Word>& sum, const Polynomial<Word>& term) {
  for (int d = 0; d <= maxOrder; ++d) {
    sum[d] += term[d];
  }
}

/// A place on a ray, and the polynomial that is added to the field from there on.
template <typename Word>
struct Knot {
  std::int64_t position = 0;
  Polynomial<Word> difference{};
};

/// One particle as one ray meets it. Lengths are in length quanta, and the amplitude in value quanta.
struct Contribution {
  float missSquared = 0;    ///< the squared distance between ray and particle, in support radii; below 1
  std::int64_t centre = 0;  ///< where the ray comes closest
  float radius = 0;
  float amplitude = 0;
};

/// Writes the `table.pieces` + 1 knots of a contribution, front to back. They cancel exactly.
template <typename Word>
void makeKnots(const LookupTable& table, const Contribution& contribution, Knot<Word>* knots) {
  const int order = table.order;
  const int side = table.knotsPerSide();
  const float* row =
      table.row(static_cast<int>(contribution.missSquared * static_cast<float>(table.entries)));
  const float perQuantum = 1 / contribution.radius;

  for (int k = side - 1; k >= 0; --k, row += table.knotLength()) {
    knots[k] = {contribution.centre - std::llrint(row[0] * contribution.radius), {}};
    float scale = contribution.amplitude;
    for (int d = 1; d <= order; ++d) {
      scale *= perQuantum;
      knots[k].difference[d] = nearestWord<Word>(d % 2 == 1 ? row[d] * scale : -row[d] * scale);
    }
  }

  // The function is even, so it ends at zero, once its odd orders vanish or flip at the centre.
  const auto atCentre = [&] {
    Polynomial<Word> sum{};
    for (int k = 0; k < side; ++k) {
      Polynomial<Word> moved = knots[k].difference;
      advance(moved, order, contribution.centre - knots[k].position);
      add(sum, moved);
    }
    return sum;
  };
  if (table.pieces % 2 == 0) {
    const Polynomial<Word> sum = atCentre();
    knots[side] = {contribution.centre, {}};
    for (int d = 1; d <= order; d += 2) {
      knots[side].difference[d] = Word{0} - 2 * sum[d];
    }
  } else {
    for (int d = order - 1 + order % 2; d >= 1; d -= 2) {
      knots[side - 1].difference[d] -= atCentre()[d];
    }
  }

  for (int k = 0; k < side; ++k) {
    Knot<Word>& mirrored = knots[table.pieces - k];
    mirrored = {2 * contribution.centre - knots[k].position, knots[k].difference};
    for (int d = 2; d <= order; d += 2) {
      mirrored.difference[d] = Word{0} - mirrored.difference[d];
    }
  }
}

}  // namespace sph

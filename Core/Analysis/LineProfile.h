#pragma once

#include <optional>
#include <vector>

#include "Core/Field/LineSweep.h"

namespace sph {

inline constexpr int maxLineSegments = 1'000'000;

/// `segments` + 1 evenly spaced places. The ends may coincide. Throws Error beyond the limits.
Line lineBetween(const Vector& from, const Vector& to, int segments);

struct LineProfile {
  std::vector<double> approximation;  ///< from the quantised knots
  std::vector<double> directSum;      ///< from the kernel itself
  std::vector<double> weight{};       ///< the direct sum that divides a normalised field
};

/// The field that is drawn, beside the one that it approximates.
class Comparison {
public:
  Comparison(const ParticleSet& particles, const FieldSettings& settings);

  const Field& field() const { return field_; }

  /// One of the field's sums, and 0 beyond the field's territory, so that it adds across processes.
  /// Throws Error if its integers do not close.
  LineProfile sumAlong(const Line& line, int sum) const;

  /// The coloured field. A normalised one is 0 where the picture is clear for lack of weight: see
  /// `leastWeightOf`.
  LineProfile fieldAlong(const Line& line, double weightScale = 1) const;
  /// The same for a field that repeats beyond its periodic box.
  LineProfile repeatedAlong(const Line& line, double weightScale) const;

private:
  Field field_;
  std::optional<Field> unclipped_;  ///< for the direct sum, where quanta set by hand clip the peaks
};

}  // namespace sph

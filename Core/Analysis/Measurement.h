#pragma once

#include "Core/Analysis/Summing.h"
#include "Core/Units/UnitTable.h"

namespace sph {

/// One time step of a liquid, as gauges, flows and forces read it. All of its ranks measure it together, and
/// get the same.
struct LiquidStep {
  /// `plane` is that of a two-dimensional run.
  LiquidStep(ParticleSet own, const FieldSettings& settings, const std::optional<Plane>& plane,
             UnitTable units, std::optional<Unit> densityUnit, Progress progress,
             std::function<void(const std::string&)> warn);

  /// The same without the gas of a run with two phases, which would count as liquid.
  LiquidStep withoutGas() const;
  /// Whether no rank has a particle. The dimensions are unknown then.
  bool isEmpty() const { return !ranks.any(own.size() > 0); }
  int dimensions() const { return sampler.plane() ? 2 : 3; }
  /// Where the sampler's particles give the field of a point, or none beyond a box that does not repeat.
  std::optional<Vector> placeOf(const Vector& point) const;
  /// `unit` times a power of the unit of length, if both are known.
  std::optional<Unit> timesLength(const std::optional<Unit>& unit, int power) const;
  /// Throws Error if the progress aborts the work.
  void report(double share) const;

  ParticleSet own;
  Sampler sampler;
  Ranks ranks;
  double leastWeight;  ///< below which a place is dry
  UnitTable units;
  std::optional<Unit> densityUnit;
  Progress progress;
  std::function<void(const std::string&)> warn;
};

/// The weight at a liquid's surface.
inline constexpr double weightAtSurface = 0.5;

/// A named result. In a table, its values are those of one step after another.
struct Measurement {
  std::string name;
  int components = 1;
  std::vector<double> values;
  std::optional<Unit> unit{};
};
using Measurements = std::vector<Measurement>;

/// The measurements of all time steps. Its first column is "Time".
class MeasuredTable {
public:
  /// A column that only some steps have is NaN at the others.
  void add(double time, const UnitTable& units, Measurements row);

  const Measurements& columns() const { return columns_; }
  std::size_t rows() const { return rows_; }
  /// The units of the columns, in words that suit a report.
  const UnitTable& units() const { return units_; }

private:
  Measurements columns_;
  std::map<std::pair<std::string, int>, std::size_t> places_;  ///< by name and components
  std::size_t rows_ = 0;
  UnitTable units_;
};

/// Of one component of a column in a file, as in "Force_X [N]". The unit may be empty.
std::string headingOf(const std::string& name, int component, int components, const std::string& unit);

/// `chosen`, or if that is "Auto" the one of `names` that codes use. Throws Error if there is none.
std::string velocityAmong(const std::vector<std::string>& names, const std::string& chosen);
std::string pressureAmong(const std::vector<std::string>& names, const std::string& chosen);

}  // namespace sph

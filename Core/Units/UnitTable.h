#pragma once

#include <map>
#include <optional>
#include <string>

#include "Core/Units/Unit.h"

namespace sph {

/// The units of a data set. Its rows are pairs of texts, which travel as the field data SPHUnits: the name of
/// an array, or one of the keys below, and a unit such as "3.085678e+21 cm a^1 h^-1".
class UnitTable {
public:
  using Rows = std::map<std::string, std::string>;

  /// The units of the positions and of the data's time.
  static constexpr const char *lengthKey = "Length", *timeKey = "Time";

  UnitTable() = default;
  explicit UnitTable(Rows rows) : rows_(std::move(rows)) {}
  const Rows& rows() const { return rows_; }

  /// None if the row is absent, or is no unit that we know.
  std::optional<Unit> of(const std::string& array) const;
  std::optional<Unit> length() const { return of(lengthKey); }
  std::optional<Unit> time() const { return of(timeKey); }
  /// Removes the row if there is no unit, or its factor is no positive number.
  void set(const std::string& array, const std::optional<Unit>& unit);
  /// Keeps a file's own text, which need not be a unit that we know.
  void setText(const std::string& array, const std::string& text) { rows_[array] = text; }
  /// The rows that belong to no array, for the output of a filter to start from.
  UnitTable withoutArrays() const;
  /// Those of them that state no unit.
  UnitTable cosmology() const;

  /// Only a cosmological run has a scale factor and a redshift.
  std::optional<double> scaleFactor() const;
  std::optional<double> redshift() const;
  std::optional<double> hubbleParameter() const;
  void setScaleFactor(double a);
  void setHubbleParameter(double h);
  /// Gadget and its relatives count the time of a cosmological run so.
  bool timeIsScaleFactor() const { return scaleFactor() && rows_.count(timeKey) == 0; }
  /// Whether units that are asked for keep the scale factor out of the numbers.
  bool isComoving() const;
  void setComoving();
  /// Whether an astronomer's code wrote the data, or their unit of length is a kilometre or more.
  bool isAstronomical() const;
  void setAstronomical();

  /// Reads a user's text, or throws Error. In astronomy h is the Hubble parameter, and elsewhere an hour.
  Unit parse(const std::string& text) const;
  /// The unit that a user asks for, for values that are in `from`. It is physical, unless the data are
  /// comoving. Throws Error if the text is no unit, if `from` is unknown, or if the two measure different
  /// things. Messages call the values `what`, as in "the column of Density".
  Unit asked(const std::optional<Unit>& from, const std::string& text, const std::string& what) const;
  /// The unit in which people would give values of `typical` times `from`. For a length, pass the width of
  /// the picture. It is physical, unless the data are comoving.
  Unit customary(const Unit& from, double typical) const;
  /// What turns numbers in `from` into numbers in `to`. Throws Error if they measure different things.
  double factor(const Unit& from, const Unit& to) const;

  /// A length such as "200au" in the unit of the positions. A bare number is in that unit already. Throws
  /// Error.
  double lengthOf(const std::string& text) const;
  /// What turns the array `array` into lengths in the positions' unit, and the quotient of two arrays into a
  /// volume or area in it. Each is 1 where a unit is unknown or measures something else.
  double lengthFactor(const std::string& array) const;
  double volumeFactor(const std::string& mass, const std::string& density) const;

  /// True text for a legend, such as "g/cm^2", "22.6 g/cm^2" or "comoving kpc". A pure number has none.
  std::string label(const Unit& unit) const;
  /// "z = 3" for a cosmological run, else as "t = 1.25 Myr". The unit suits the time `longest`, so that all
  /// frames of a film share it.
  std::string timeLabel(double time, double longest, int digits = 3) const;

private:
  std::optional<double> number(const char* key) const;
  /// The factor with this run's a and h put in.
  double physicalFactor(const Unit& unit) const;
  Unit inFrameOf(const Unit& from, Unit unit) const;
  double factorOrOne(const std::optional<Unit>& from, const std::optional<Unit>& to) const;

  Rows rows_;
};

}  // namespace sph

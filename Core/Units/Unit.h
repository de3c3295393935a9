#pragma once

#include <array>
#include <string>

namespace sph {

/// The powers of length, mass, time, temperature and current.
using Dimension = std::array<int, 5>;

/// What a 1 in an array stands for: `factor` SI units of its dimension, times powers of the scale factor and
/// of the Hubble parameter. Gadget's comoving kpc/h has a = 1 and h = -1.
struct Unit {
  double factor = 1;
  Dimension dimension{};
  double a = 0, h = 0;
  /// The text that it was read from. A product has none.
  std::string name{};
};

Unit operator*(const Unit& left, const Unit& right);
Unit operator/(const Unit& left, const Unit& right);
Unit operator*(double factor, Unit unit);
Unit raised(const Unit& unit, int power);
/// `unit` times a^`a` h^`h`.
Unit withPowers(Unit unit, double a, double h);

/// Whether both stand for the same amount, whatever their names.
bool operator==(const Unit& left, const Unit& right);
inline bool operator!=(const Unit& left, const Unit& right) {
  return !(left == right);
}

/// Reads text such as "Msun/pc^2", "g cm-3", "200au" or "1e10 Msun/h", in which h is the Hubble parameter.
/// Throws Error. For a user's text take `UnitTable::parse`, which knows when h is an hour.
Unit parseUnit(const std::string& text);

/// The base units of a dimension, as in "g/cm^2" or "kg/(m s^2)".
std::string baseUnitsOf(const Dimension& dimension, bool cgs);

}  // namespace sph

#include "Core/Units/Unit.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "Core/Text.h"

namespace sph {

Unit operator*(const Unit& left, const Unit& right) {
  Unit product{left.factor * right.factor, left.dimension, left.a + right.a, left.h + right.h};
  for (std::size_t base = 0; base < product.dimension.size(); ++base) {
    product.dimension[base] += right.dimension[base];
  }
  return product;
}

Unit operator/(const Unit& left, const Unit& right) {
  return left * raised(right, -1);
}

Unit operator*(double factor, Unit unit) {
  unit.factor *= factor;
  unit.name.clear();
  return unit;
}

Unit raised(const Unit& unit, int power) {
  Unit result{std::pow(unit.factor, power), unit.dimension, unit.a * power, unit.h * power};
  for (int& exponent : result.dimension) {
    exponent *= power;
  }
  return result;
}

Unit withPowers(Unit unit, double a, double h) {
  return a == 0 && h == 0 ? std::move(unit) : unit * Unit{1, {}, a, h};
}

bool operator==(const Unit& left, const Unit& right) {
  constexpr double rounding = 1e-10;  // a row of text keeps twelve digits
  return left.dimension == right.dimension && std::abs(left.factor / right.factor - 1) < rounding &&
         std::abs(left.a - right.a) < rounding && std::abs(left.h - right.h) < rounding;
}

std::string baseUnitsOf(const Dimension& dimension, bool cgs) {
  const std::array<std::string, 5> symbols = {cgs ? "cm" : "m", cgs ? "g" : "kg", "s", "K", "A"};
  const bool hasQuotient = *std::max_element(dimension.begin(), dimension.end()) > 0;
  std::vector<std::string> above, below;
  for (const std::size_t base : {1, 0, 2, 3, 4}) {
    if (const int power = hasQuotient ? std::abs(dimension[base]) : dimension[base]; power != 0) {
      (power == dimension[base] ? above : below)
          .push_back(symbols[base] + (power == 1 ? "" : '^' + std::to_string(power)));
    }
  }
  const std::string top = above.empty() ? "1" : joined(above, " "), bottom = joined(below, " ");
  return below.empty() ? top : top + '/' + (below.size() == 1 ? bottom : '(' + bottom + ')');
}

}  // namespace sph

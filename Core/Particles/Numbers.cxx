#include "Core/Particles/Numbers.h"

#include <algorithm>
#include <cmath>

namespace sph {

Numbers::Numbers(std::vector<double> values) {
  const auto owner = std::make_shared<const std::vector<double>>(std::move(values));
  *this = Numbers(owner->data(), sizeof(double), owner);
}

Numbers Numbers::magnitudeOf(std::vector<Numbers> components) {
  Numbers magnitude(1);
  magnitude.read_ = readMagnitude;
  magnitude.owner_ = std::make_shared<const std::vector<Numbers>>(std::move(components));
  magnitude.first_ = magnitude.owner_.get();
  return magnitude;
}

Numbers Numbers::times(double factor) const {
  Numbers scaled = *this;
  scaled.factor_ *= factor;
  return scaled;
}

void Numbers::readConstant(const Numbers& numbers, const Selection& rows, double* values) {
  std::fill_n(values, rows.count, numbers.factor_);
}

void Numbers::readMagnitude(const Numbers& numbers, const Selection& rows, double* values) {
  std::vector<double> read(rows.count);
  std::fill_n(values, rows.count, 0.0);
  for (const Numbers& component : *static_cast<const std::vector<Numbers>*>(numbers.first_)) {
    component.read(rows, read.data());
    std::transform(read.begin(), read.end(), values, values,
                   [](double x, double sum) { return sum + x * x; });
  }
  std::transform(values, values + rows.count, values,
                 [&](double sum) { return numbers.factor_ * std::sqrt(sum); });
}

}  // namespace sph

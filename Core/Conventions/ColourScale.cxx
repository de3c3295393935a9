#include "Core/Conventions/ColourScale.h"

#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

/// The greatest of ascending values that is no outlier.
double topOf(const std::vector<double>& sorted) {
  constexpr double widestGap = 5;  // over the spread of all values below it
  const std::size_t few = sorted.size() / 100;
  for (std::size_t last = sorted.size() - 1 - few; last + 1 < sorted.size(); ++last) {
    const double spread = sorted[last] - sorted[few];
    if (spread > 0 && sorted[last + 1] - sorted[last] > widestGap * spread) {
      return sorted[last];
    }
  }
  return sorted.back();
}

}  // namespace

std::vector<double> ColourScale::nodes() const {
  const int intervals = knee > 0 ? 16 : 8;
  std::vector<double> values;
  for (int node = 0; node <= intervals; ++node) {
    const double share = static_cast<double>(node) / intervals;
    values.push_back(kind == Kind::Logarithmic ? std::pow(range.low, 1 - share) * std::pow(range.high, share)
                     : knee > 0 ? knee * std::sinh((2 * share - 1) * std::asinh(range.high / knee))
                                : (1 - share) * range.low + share * range.high);
  }
  return values;
}

Range withoutOutliers(std::vector<double> values, Range range) {
  values.insert(values.end(), {range.low, range.high});
  std::sort(values.begin(), values.end());
  // Where values span decades, wide gaps at the top are usual, and a logarithmic scale bridges them.
  const double lowest = quantile(values, 0.01);
  const bool inDecades = lowest > 0 && quantile(values, 0.99) > 100 * lowest;
  std::vector<double> negated(values.size());
  std::transform(values.rbegin(), values.rend(), negated.begin(), std::negate<>());
  return {-topOf(negated), inDecades ? range.high : topOf(values)};
}

std::optional<ColourScale> divergingScale(const std::vector<double>& values, Range range) {
  const double magnitude = std::max(-range.low, range.high);
  const bool bothCommon = quantile(values, 0.2) < 0 && quantile(values, 0.8) > 0;
  if (!(range.low < 0 && range.high > 0) ||
      (!bothCommon && std::min(-range.low, range.high) < 0.15 * magnitude)) {
    return std::nullopt;
  }
  std::vector<double> magnitudes(values.size());
  std::transform(values.begin(), values.end(), magnitudes.begin(), [](double x) { return std::abs(x); });
  const double usual = quantile(positive(std::move(magnitudes)), 0.5);
  // The table of colours is too coarse about its middle for a smaller knee.
  const double knee = magnitude > 30 * usual ? std::max(usual / 2, magnitude / 500) : 0;
  return ColourScale{ColourScale::Kind::Diverging, {-magnitude, magnitude}, knee};
}

ColourScale scaleForMost(const std::vector<double>& values, double decades) {
  const Range sound = withoutOutliers(values, {quantile(values, 0), quantile(values, 1)});
  Range range{std::max(sound.low, quantile(values, 0.002)), std::min(sound.high, quantile(values, 0.998))};
  range = range.low < range.high ? range : sound;
  if (const std::optional<ColourScale> diverging = divergingScale(values, range)) {
    return *diverging;
  }
  const std::vector<double> above = positive(values);
  if (decades > 0 && range.low >= 0 && range.high > 15 * quantile(above, 0.25)) {
    return {ColourScale::Kind::Logarithmic,
            {std::max(quantile(above, 0.01), range.high * std::pow(10, -decades)), range.high}};
  }
  // A narrower range would show the errors of the sum.
  const double least = 0.02 * std::max(-range.low, range.high);
  if (const double lack = least - (range.high - range.low); lack >= 0) {
    range = least > 0 ? Range{range.low - lack / 2, range.high + lack / 2} : Range{0, 1};
  }
  // A legend of speeds should start at rest, and not at that of the slowest particle.
  constexpr double nearlyZero = 0.05;
  range.low = range.low > 0 && range.low < nearlyZero * range.high ? 0 : range.low;
  return {ColourScale::Kind::Linear, range};
}

}  // namespace sph

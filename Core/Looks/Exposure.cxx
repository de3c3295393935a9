#include "Core/Looks/Exposure.h"

#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

constexpr double usualDecades = 3.5, mostDecades = 7;

/// The median pixel has to lie well above a scale's low end, which is black.
double faintestOf(const std::vector<double>& pixels) {
  return quantile(pixels, 0.5) / 8;
}

/// The low end of a logarithmic scale up to `high`, as near `wanted` as suits the positive `pixels`. It
/// reaches further down where a few dense clumps would leave most of the picture black.
double lowEndFor(double wanted, double high, const std::vector<double>& pixels) {
  const double least =
      std::clamp(faintestOf(pixels), high * std::pow(10, -mostDecades), high * std::pow(10, -usualDecades));
  return std::clamp(wanted, least, high / 10);
}

/// That of the brighter parts of what is in the picture.
double brightnessOf(const std::vector<Rgba>& picture) {
  std::vector<double> levels;
  levels.reserve(picture.size());
  for (const Rgba& pixel : picture) {
    levels.push_back(0.3 * pixel[0] + 0.55 * pixel[1] + 0.15 * pixel[2]);
  }
  levels = positive(std::move(levels));
  return (quantile(levels, 0.9) + quantile(levels, 0.99)) / 2;
}

ColourScale glowingScale(const std::vector<double>& values, const std::vector<double>& maxima) {
  ColourScale scale = scaleForMost(values, infinity);
  Range& range = scale.range;
  if (scale.kind == ColourScale::Kind::Logarithmic) {
    // A core of a few pixels may hold most particles, and must not leave all the rest dark.
    const std::vector<double> seen = positive(maxima);
    range.high = seen.empty() ? range.high : quantile(seen, 0.999);
    range.low = lowEndFor(range.low / 1.5, range.high, seen);
  } else if (scale.kind == ColourScale::Kind::Linear) {
    // The end that is nearer 0 is clear, so it has to lie beyond the values.
    const double room = (range.high - range.low) / 3;
    if (range.high > 0) {
      range.low = range.high < 1.1 * range.low ? 0 : std::max(range.low - room, 0.0);
    } else {
      range.high = range.low > 1.1 * range.high ? 0 : std::min(range.high + room, 0.0);
    }
  }
  return scale;
}

}  // namespace

Look projectionLook(const std::vector<double>& pixels, BlendMode mode) {
  if (pixels.empty()) {
    return {};
  }
  ColourScale scale = scaleForMost(pixels, usualDecades);
  if (mode != BlendMode::WeightedAverage && scale.kind == ColourScale::Kind::Logarithmic) {
    // Values fall to 0 at the rim of the data. The scale ends where they have become a small part of the
    // whole.
    std::vector<double> sorted = positive(pixels);
    std::sort(sorted.begin(), sorted.end());
    const double total = std::accumulate(sorted.begin(), sorted.end(), 0.0);
    auto rim = sorted.begin();
    for (double passed = 0; (passed += *rim) < 0.002 * total;) {
      ++rim;
    }
    scale.range.high = sorted.back();
    scale.range.low = lowEndFor(std::min(*rim, faintestOf(sorted)), sorted.back(), sorted);
  } else if (mode == BlendMode::ColumnIntegral && scale.kind == ColourScale::Kind::Linear) {
    scale.range.include(0);
  }
  return flatLook(scale, mode);
}

Look glowingLook(const Survey& survey, double gain, const std::vector<double>& maxima, double width) {
  constexpr double greatestDepth = 2;  // of a layer as thick as the unit distance
  std::vector<double> values = valuesOf(survey.sample, &Particle::value);
  std::transform(values.begin(), values.end(), values.begin(), [gain](double x) { return gain * x; });
  const ColourScale scale = glowingScale(values, maxima);
  Look look{scale.kind, scale.nodes(), {}};

  // Each value gets an optical depth across the space that it fills, which grows with its strength.
  std::vector<double> extinctions = strengthsOf(look.values);
  for (std::size_t node = 0; node < extinctions.size(); ++node) {
    const double side = sideFilled(survey, &Particle::value, std::abs(look.values[node]) / gain);
    extinctions[node] = std::pow(extinctions[node], 1.5) / std::max(side, width / 40);
  }
  const double greatest = *std::max_element(extinctions.begin(), extinctions.end());
  for (const double extinction : extinctions) {
    look.opacities.push_back(-std::expm1(-greatestDepth * extinction / greatest));
  }
  look.unitDistance = greatestDepth / greatest;
  return look;
}

double exposedDistance(double first, const std::function<std::vector<Rgba>(double)>& pictureAt) {
  constexpr int mostSteps = 7;
  constexpr double leastGain = 1.12;
  double distance = first, brightness = brightnessOf(pictureAt(distance));
  for (int step = 0; step < mostSteps && brightness > 0; ++step) {
    const double denser = brightnessOf(pictureAt(distance / 2));
    if (denser < leastGain * brightness) {
      break;
    }
    distance /= 2;
    brightness = denser;
  }
  return distance;
}

}  // namespace sph

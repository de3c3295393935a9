#include "Core/Looks/Exposure.h"

#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

// Logarithmic scales.
constexpr double usualDecades = 3.5;   // a factor of 2 is then a twelfth of the colours, and easy to see
constexpr double mostDecades = 7;      // about all that a float's digits hold
constexpr double leastSpan = 10;       // a narrower one would show the errors of the sum
constexpr double medianOverBlack = 8;  // a quarter of the usual scale, since its low end is black
constexpr double rimShare = 0.002;     // of a column's total, which may be lost in the black
constexpr double corePixels = 0.001;   // a few of a trial frame's, which may saturate
constexpr double belowFaintest = 1.5;  // so that the thinnest gas is not wholly clear
constexpr double massLeftOut = 0.1;    // at either end of an average, which evens out such extremes
constexpr double placeOfUsual = 0.3;   // on the scale, of an envelope that fills the view: clear of the black
constexpr double envelopeShare = 0.25;  // of the particles; fewer are a halo, and may stay dark

// Linear scales.
constexpr double clearShare = 1.0 / 3;  // of the range, added at the end that is clear
constexpr double nearlyConstant = 1.1;  // such a field shows only its fall to 0 at the surface

// Opacity.
constexpr double greatestDepth = 2;    // of a layer of the unit distance, whose opacity then stays below 1
constexpr double strengthPower = 1.5;  // above 1, so that thin gas does not veil the dense
constexpr double finestDetail = 1.0 / 40;  // of the width: a trial's pixel, below which nothing can be judged
constexpr double brightShare = 0.1, highlightShare = 0.01;  // of the pixels, by which a picture is judged
constexpr double leastGain = 1.12;    // for twice the opacity; thin gas gains 2, and opaque gas 1
constexpr double keptOfBest = 0.9;    // of the highlights' light, which the gas before them may dim
constexpr double thinnerAtFirst = 4;  // since an envelope may veil its core from the start
constexpr int mostDoublings = 9;      // bounds the number of trials
constexpr std::array<double, 3> luminance{0.3, 0.55, 0.15};  // of red, green and blue, roughly

double faintestOf(const std::vector<double>& pixels) {
  return quantile(pixels, 0.5) / medianOverBlack;
}

/// The low end of a logarithmic scale up to `high`, as near `wanted` as suits the positive `pixels`. It
/// reaches further down where a few dense clumps would leave most of the picture black.
double lowEndFor(double wanted, double high, const std::vector<double>& pixels) {
  const double least =
      std::clamp(faintestOf(pixels), high * std::pow(10, -mostDecades), high * std::pow(10, -usualDecades));
  return std::clamp(wanted, least, high / leastSpan);
}

/// Of what is in a picture.
struct Brightness {
  double bright, highlights;

  double overall() const { return (bright + highlights) / 2; }
};

Brightness brightnessOf(const std::vector<Rgba>& picture) {
  std::vector<double> levels;
  levels.reserve(picture.size());
  for (const Rgba& pixel : picture) {
    levels.push_back(std::inner_product(luminance.begin(), luminance.end(), pixel.begin(), 0.0));
  }
  levels = positive(std::move(levels));
  return {quantile(levels, 1 - brightShare), quantile(levels, 1 - highlightShare)};
}

ColourScale glowingScale(const std::vector<double>& values, const std::vector<double>& maxima) {
  ColourScale scale = scaleForMost(values, infinity);
  Range& range = scale.range;
  if (scale.kind == ColourScale::Kind::Logarithmic) {
    // A core of a few pixels may hold most particles, and must not leave all the rest dark.
    const std::vector<double> seen = positive(maxima);
    range.high = seen.empty() ? range.high : quantile(seen, 1 - corePixels);
    range.low = lowEndFor(range.low / belowFaintest, range.high, seen);
    // The even envelope of a collapsing cloud is the thinnest gas there is, and yet most of the picture.
    const double usual = std::max(quantile(seen, 0.5), quantile(values, envelopeShare));
    const double below = usual * std::pow(usual / range.high, placeOfUsual / (1 - placeOfUsual));
    range.low = std::min(range.low, std::max(below, range.high * std::pow(10, -mostDecades)));
  } else if (scale.kind == ColourScale::Kind::Linear) {
    // The end that is nearer 0 is clear, so it has to lie beyond the values.
    const double room = clearShare * (range.high - range.low);
    if (range.high > 0) {
      range.low = range.high < nearlyConstant * range.low ? 0 : std::max(range.low - room, 0.0);
    } else {
      range.high = range.low > nearlyConstant * range.high ? 0 : std::min(range.high + room, 0.0);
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
  if (scale.kind == ColourScale::Kind::Logarithmic) {
    // Values fall to 0 at the rim of the data. The scale ends where they have become a small part of the
    // whole.
    std::vector<double> sorted = positive(pixels);
    std::sort(sorted.begin(), sorted.end());
    const double total = std::accumulate(sorted.begin(), sorted.end(), 0.0);
    auto rim = sorted.begin();
    for (double passed = 0; (passed += *rim) < rimShare * total;) {
      ++rim;
    }
    scale.range.high = sorted.back();
    scale.range.low = lowEndFor(std::min(*rim, faintestOf(sorted)), sorted.back(), sorted);
  } else if (mode == BlendMode::ColumnIntegral && scale.kind == ColourScale::Kind::Linear) {
    scale.range.include(0);
  }
  return flatLook(scale, mode);
}

Look averageLook(std::vector<double> pixels, const Particles& sample, double factor) {
  std::vector<std::pair<double, double>> masses;  // by value
  double total = 0;
  for (const Particle& particle : sample) {
    total += masses.emplace_back(factor * particle.value, std::abs(particle.mass)).second;
  }
  std::sort(masses.begin(), masses.end());
  // Values of both signs cancel along a ray, so no mean comes near them.
  if (!pixels.empty() && total > 0 && masses.front().first >= 0) {
    const std::size_t count = pixels.size();
    auto next = masses.begin();
    double passed = next->second;
    for (std::size_t i = 0; i < count; ++i) {
      const double share =
          massLeftOut + (1 - 2 * massLeftOut) * static_cast<double>(i) / static_cast<double>(count);
      while (passed < share * total) {
        passed += (++next)->second;
      }
      pixels.push_back(next->first);
    }
  }
  return pixels.empty() ? Look{} : flatLook(scaleForMost(pixels, mostDecades), BlendMode::WeightedAverage);
}

Look compositeLook(const ColourScale& scale, const std::vector<double>& extinctions) {
  const double greatest = *std::max_element(extinctions.begin(), extinctions.end());
  Look look{scale.kind, scale.nodes(), {}, greatestDepth / greatest};
  for (const double extinction : extinctions) {
    look.opacities.push_back(-std::expm1(-greatestDepth * extinction / greatest));
  }
  return look;
}

Look glowingLook(const Survey& survey, double gain, const std::vector<double>& maxima, double width) {
  std::vector<double> values = valuesOf(survey.sample, &Particle::value);
  std::transform(values.begin(), values.end(), values.begin(), [gain](double x) { return gain * x; });
  const ColourScale scale = glowingScale(values, maxima);
  const std::vector<double> nodes = scale.nodes();

  // Each value gets an optical depth across the space that it fills, which grows with its strength.
  std::vector<double> extinctions = strengthsOf(nodes);
  for (std::size_t node = 0; node < extinctions.size(); ++node) {
    const double side = sideFilled(survey, &Particle::value, std::abs(nodes[node]) / gain);
    extinctions[node] = std::pow(extinctions[node], strengthPower) / std::max(side, finestDetail * width);
  }
  return compositeLook(scale, extinctions);
}

double exposedDistance(double first, const std::function<std::vector<Rgba>(double)>& pictureAt) {
  double distance = thinnerAtFirst * first, best = 0;
  Brightness brightness = brightnessOf(pictureAt(distance));
  for (int step = 0; step < mostDoublings && brightness.overall() > 0; ++step) {
    const Brightness denser = brightnessOf(pictureAt(distance / 2));
    best = std::max(best, brightness.highlights);
    if (denser.highlights < keptOfBest * best || denser.overall() < leastGain * brightness.overall()) {
      break;
    }
    distance /= 2;
    brightness = denser;
  }
  return distance;
}

}  // namespace sph

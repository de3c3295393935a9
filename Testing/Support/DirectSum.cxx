#include "Testing/Support/DirectSum.h"

#include <random>

namespace sph::test {
namespace {

double positive(double x) {
  return std::max(x, 0.0);
}

double spline(double u) {
  const double outer = positive(1 - u), inner = positive(0.5 - u);
  return 16 / pi * (outer * outer * outer - 4 * inner * inner * inner);
}

double splineSlope(double u) {
  return -48 / pi * (std::pow(positive(1 - u), 2) - 4 * std::pow(positive(0.5 - u), 2));
}

struct Sample {
  double distance = 0;
  double value = 0, weight = 0, opacityValue = 0;
  Vector gradient, weightGradient;
};

struct Chord {
  const Particle* particle;
  double from, to;
};

std::pair<double, double> drawnPart(const Stage& stage, const Vector& origin, const Vector& direction) {
  double from = stage.view.nearPlane / dot(direction, unit(stage.view.target - stage.view.eye));
  double to = infinity;
  for (const HalfSpace& crop : stage.request.crops) {
    const double crossing = dot(crop.normal, crop.origin - origin) / dot(crop.normal, direction);
    if (dot(crop.normal, direction) >= 0) {
      from = std::max(from, crossing);
    } else {
      to = std::min(to, crossing);
    }
  }
  return {from, to};
}

/// At both ends of every chord, and at least 48 times in each radius between.
std::vector<Sample> sampleRay(const Stage& stage, const Vector& origin, const Vector& direction) {
  const auto [first, last] = drawnPart(stage, origin, direction);
  std::vector<Chord> chords;
  std::vector<double> places;
  for (const Particle& particle : stage.particles) {
    const double centre = dot(particle.position - origin, direction);
    const Vector miss = particle.position - origin - centre * direction;
    const double half = std::sqrt(positive(particle.radius * particle.radius - dot(miss, miss)));
    const Chord chord{&particle, std::max(centre - half, first), std::min(centre + half, last)};
    if (chord.from < chord.to) {
      chords.push_back(chord);
      const double step = std::exp2(std::floor(std::log2(particle.radius / 48)));
      for (auto i = std::llround(std::ceil(chord.from / step)); static_cast<double>(i) * step < chord.to;
           ++i) {
        places.push_back(static_cast<double>(i) * step);
      }
      places.insert(places.end(), {chord.from, chord.to});
    }
  }
  std::sort(places.begin(), places.end());
  places.erase(std::unique(places.begin(), places.end()), places.end());

  std::vector<Sample> samples(places.size());
  for (const auto& [particle, from, to] : chords) {
    const double share = particle->mass /
                         (stage.settings.weighting == Weighting::Mass ? 1 : particle->density) /
                         std::pow(particle->radius, 3);
    for (std::size_t i = std::lower_bound(places.begin(), places.end(), from) - places.begin();
         i < places.size() && places[i] <= to; ++i) {
      const Vector offset = (origin - particle->position) + places[i] * direction;
      const double u = length(offset) / particle->radius;
      const Vector slope =
          (u > 0 ? share * splineSlope(u) / (length(offset) * particle->radius) : 0) * offset;
      Sample& sample = samples[i];
      sample = {places[i],
                sample.value + share * spline(u) * particle->value,
                sample.weight + share * spline(u),
                sample.opacityValue + share * spline(u) * particle->opacityValue,
                sample.gradient + particle->value * slope,
                sample.weightGradient + slope};
    }
  }
  return samples;
}

/// Steps along the ray, and gathers what the blend mode asks for.
class Marcher {
public:
  Marcher(const Stage& stage, const Vector& direction)
      : stage_(stage), optics_(stage.optics), direction_(direction) {}

  void step(const Sample& a, const Sample& b) {
    const double length = b.distance - a.distance;
    column_ += 0.5 * (a.value + b.value) * length;
    weightColumn_ += 0.5 * (a.weight + b.weight) * length;
    if (optics_.mode == BlendMode::FreeSurface) {
      crossFreeSurface(a, b);
      return;
    }
    const bool weighted = stage_.settings.weighting != Weighting::None;
    if (weighted ? std::min(a.weight, b.weight) < 1e-4 : a.weight + b.weight < 1e-20) {
      return;
    }
    const double divisorA = weighted ? a.weight : 1, divisorB = weighted ? b.weight : 1;
    const double from = a.value / divisorA, to = b.value / divisorB;
    maximum_ = std::max({maximum_, from, to});
    const Vector gradient =
        a.gradient + b.gradient - (weighted ? 0.5 * (from + to) : 0) * (a.weightGradient + b.weightGradient);

    constexpr int parts = 8;
    for (int i = 0; i < parts; ++i) {
      const auto along = [&](double start, double end, double part) {
        return start + (end - start) * part / parts;
      };
      const double value = along(from, to, i + 0.5);
      if (optics_.mode == BlendMode::Composite) {
        const double driver = stage_.settings.separateOpacity
                                  ? along(a.opacityValue / divisorA, b.opacityValue / divisorB, i + 0.5)
                                  : value;
        blend(value, 1 - std::pow(1 - optics_.opacity.at(driver), length / parts / optics_.unitDistance),
              gradient);
      }
      for (std::size_t k = 0; k < optics_.isoValues.size(); ++k) {
        if ((along(from, to, i) > optics_.isoValues[k]) != (along(from, to, i + 1) > optics_.isoValues[k])) {
          blend(optics_.isoValues[k], optics_.isoOpacities[k], gradient);
        }
      }
    }
  }

  Rgba finish() {
    if (!compositesColours(optics_.mode) && weightColumn_ > 0) {
      const double value = optics_.mode == BlendMode::MaximumIntensity ? maximum_
                           : optics_.mode == BlendMode::ColumnIntegral ? column_
                                                                       : column_ / weightColumn_;
      blend(value, optics_.opacity.at(value), {});
    }
    return {static_cast<float>(light_[0]), static_cast<float>(light_[1]), static_cast<float>(light_[2]),
            static_cast<float>(1 - transmittance_)};
  }

private:
  void crossFreeSurface(const Sample& a, const Sample& b) {
    const double level = optics_.surfaceLevel;
    if ((a.weight > level) != (b.weight > level)) {
      const double share = (level - a.weight) / (b.weight - a.weight);
      blend((a.value + share * (b.value - a.value)) / level, optics_.surfaceOpacity,
            (1 - share) * a.weightGradient + share * b.weightGradient);
    }
  }

  void blend(double value, double opacity, const Vector& gradient) {
    const Lighting lighting = optics_.lighting.value_or(Lighting{1, 0, 0, 1});
    const double cosine =
        optics_.lighting && length(gradient) > 0 ? std::abs(dot(unit(gradient), direction_)) : 1;
    const Rgb colour = optics_.colour.at(value);
    for (int c = 0; c < 3; ++c) {
      light_[c] += transmittance_ * opacity *
                   (colour[c] * (lighting.ambient + lighting.diffuse * cosine) +
                    lighting.specular * std::pow(cosine, lighting.specularPower));
    }
    transmittance_ *= 1 - opacity;
  }

  const Stage& stage_;
  const Optics& optics_;
  Vector direction_;
  Rgb light_{};
  double transmittance_ = 1;
  double column_ = 0;
  double weightColumn_ = 0;
  double maximum_ = -infinity;
};

}  // namespace

double directValue(const Particles& particles, const Vector& point) {
  double sum = 0;
  for (const Particle& p : particles) {
    sum +=
        p.mass * p.value / p.density * spline(length(point - p.position) / p.radius) / std::pow(p.radius, 3);
  }
  return sum;
}

Rgba directPixel(const Stage& stage, int column, int row) {
  const auto [origin, direction] = stage.view.ray(column, row);
  const std::vector<Sample> samples = sampleRay(stage, origin, direction);
  Marcher marcher(stage, direction);
  for (std::size_t i = 1; i < samples.size(); ++i) {
    marcher.step(samples[i - 1], samples[i]);
  }
  return marcher.finish();
}

double psnr(const Stage& stage, const std::vector<Rgba>& picture) {
  std::mt19937 random(7);
  const std::size_t count = std::min<std::size_t>(300, picture.size());
  double squares = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const auto index = static_cast<int>(count == picture.size() ? i : random() % picture.size());
    const Rgba exact = directPixel(stage, index % stage.view.size, index / stage.view.size);
    for (int c = 0; c < 4; ++c) {
      squares += std::pow(picture[index][c] - exact[c], 2);
    }
  }
  return -10 * std::log10(squares / (4.0 * static_cast<double>(count)));
}

float largestDifference(const std::vector<Rgba>& a, const std::vector<Rgba>& b) {
  float largest = a.size() == b.size() ? 0 : 1;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    for (int c = 0; c < 4; ++c) {
      const float difference = std::abs(a[i][c] - b[i][c]);
      largest = std::isnan(difference) ? 1 : std::max(largest, difference);
    }
  }
  return largest;
}

}  // namespace sph::test

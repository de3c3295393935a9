#include "Testing/Support/DirectColumn.h"

namespace sph::test {
namespace {

/// Of the spline of radius 1, between two places on a ray that misses the centre by the root of
/// `squaredMiss`.
double splineIntegral(double squaredMiss, double from, double to) {
  const auto cube = [](double x) { return x > 0 ? x * x * x : 0; };
  constexpr int steps = 32;
  const double half = std::sqrt(1 - squaredMiss);
  from = std::max(from, -half);
  const double step = (std::min(to, half) - from) / steps;
  double sum = 0;
  for (int i = 0; i <= steps && step > 0; ++i) {
    const double u = std::sqrt(squaredMiss + (from + i * step) * (from + i * step));
    sum += (i % steps == 0 ? 1 : 2 + 2 * (i % 2)) * step / 3 * (cube(1 - u) - 4 * cube(0.5 - u));
  }
  return 16 / pi * sum;
}

struct DataRay {
  Vector origin, direction;
  double from, to;
};

DataRay rayOf(const Stage& stage, double column, double row, double farthest, const Vector& scale) {
  const auto inData = [&](const Vector& v) { return Vector{v.x / scale.x, v.y / scale.y, v.z / scale.z}; };
  const auto [origin, direction] = stage.view.rayBetween(column, row);
  const double perDepth =
      length(inData(direction)) / dot(direction, unit(stage.view.target - stage.view.eye));
  DataRay ray{inData(origin), unit(inData(direction)), stage.view.nearPlane * perDepth, farthest * perDepth};
  for (const HalfSpace& crop : stage.request.crops) {
    const double rise = dot(crop.normal, ray.direction),
                 crossing = dot(crop.normal, crop.origin - ray.origin) / rise;
    (std::signbit(rise) ? ray.to : ray.from) =
        std::signbit(rise) ? std::min(ray.to, crossing) : std::max(ray.from, crossing);
  }
  return ray;
}

}  // namespace

DirectColumn directColumn(const Stage& stage, int column, int row, int side, double farthest,
                          const Vector& scale) {
  DirectColumn sums;
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) {
      const DataRay ray =
          rayOf(stage, column - 0.5 + (x + 0.5) / side, row - 0.5 + (y + 0.5) / side, farthest, scale);
      for (const Particle& particle : stage.particles) {
        const double radius = particle.radius, closest = dot(particle.position - ray.origin, ray.direction);
        const Vector miss = particle.position - ray.origin - closest * ray.direction;
        if (dot(miss, miss) < radius * radius) {
          const double weight = particle.mass /
                                (stage.settings.weighting == Weighting::Mass ? 1 : particle.density) /
                                (radius * radius * side * side) *
                                splineIntegral(dot(miss, miss) / (radius * radius),
                                               (ray.from - closest) / radius, (ray.to - closest) / radius);
          sums = {sums.value + weight * particle.value, sums.weight + weight};
        }
      }
    }
  }
  return sums;
}

}  // namespace sph::test

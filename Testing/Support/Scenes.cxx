#include "Testing/Support/Scenes.h"

#include <random>

#include "Core/Columns/ColumnField.h"
#include "Core/Tables/KernelTable.h"
#include "Core/Trace/Classifier.h"

namespace sph::test {
namespace {

/// The support radius over the spacing of the particles, which gives about 58 neighbours.
constexpr double radiusInSpacings = 2.4;

std::vector<double> spaced(double low, double high, int count, bool logarithmic) {
  std::vector<double> nodes(count);
  for (int i = 0; i < count; ++i) {
    const double share = i / (count - 1.0);
    nodes[i] = logarithmic ? low * std::pow(high / low, share) : low + (high - low) * share;
  }
  return nodes;
}

}  // namespace

Stage::Stage() {
  settings.table = builtInTable("Cubic Spline");
  request.pixelTolerance = 0;
}

Curve<double> opacityCurve(const std::vector<double>& nodes, const std::vector<double>& opacities,
                           bool logarithmic) {
  return {nodes, logarithmic, [=](double value) {
            const std::size_t next = std::upper_bound(nodes.begin(), nodes.end(), value) - nodes.begin();
            if (next == 0 || next == nodes.size()) {
              return next == 0 ? opacities.front() : opacities.back();
            }
            const double low = nodes[next - 1];
            const double share = logarithmic ? std::log(value / low) / std::log(nodes[next] / low)
                                             : (value - low) / (nodes[next] - low);
            return opacities[next - 1] + share * (opacities[next] - opacities[next - 1]);
          }};
}

Curve<Rgb> rainbow(double low, double high, bool logarithmic) {
  const std::vector<double> nodes = spaced(low, high, 6, logarithmic);
  const auto red = opacityCurve(nodes, {0.1, 0, 0.2, 1, 1, 1}, logarithmic).at;
  const auto green = opacityCurve(nodes, {0.2, 0.9, 1, 0.9, 0.2, 1}, logarithmic).at;
  const auto blue = opacityCurve(nodes, {1, 0.9, 0.1, 0, 0.1, 1}, logarithmic).at;
  return {nodes, logarithmic, [=](double value) { return Rgb{red(value), green(value), blue(value)}; }};
}

Optics shells(double low, double high, double unitDistance, bool logarithmic) {
  Optics optics;
  optics.colour = rainbow(low, high, logarithmic);
  optics.opacity =
      opacityCurve(spaced(low, high, 13, logarithmic),
                   {0, 0.15, 0.02, 0.23, 0.02, 0.31, 0.02, 0.39, 0.02, 0.47, 0.02, 0.55, 0.02}, logarithmic);
  optics.unitDistance = unitDistance;
  return optics;
}

Stage oneParticle(int size) {
  Stage stage;
  stage.particles = {{{}, 1, pi / 8}};
  stage.optics = shells(0.05, 1, 0.3);
  stage.view.size = size;
  return stage;
}

Stage block(int count, int size, unsigned seed) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<double> jitter(0.4, 0.6);
  std::normal_distribution<double> normal;
  std::array<Vector, 12> waves;
  std::generate(waves.begin(), waves.end(), [&] {
    return 9 * Vector{normal(random), normal(random), normal(random)};
  });
  const int side = static_cast<int>(std::lround(std::cbrt(count)));
  Stage stage;
  stage.particles.resize(static_cast<std::size_t>(side) * side * side);
  for (int i = 0; i < side * side * side; ++i) {
    Particle& particle = stage.particles[i];
    for (int axis = 0, rest = i; axis < 3; ++axis, rest /= side) {
      particle.position[axis] = (rest % side + jitter(random)) / side - 0.5;
    }
    double sum = 0;
    for (const Vector& wave : waves) {
      sum += std::sin(dot(wave, particle.position) + wave.x);
    }
    particle = {particle.position, radiusInSpacings / side,  std::pow(side, -3), 1,
                std::exp(sum / 5), 0.5 + particle.position.y};
  }
  stage.optics = shells(0.5, 2.9, 0.12);
  stage.view = {{1.3, 0.9, 1.8}, {}, size};
  return stage;
}

Stage clumps(int count, int size, unsigned seed) {
  std::mt19937 random(seed);
  std::normal_distribution<double> normal;
  std::uniform_real_distribution<double> enclosed(1e-9, 0.9);
  const auto gaussian = [&] { return Vector{normal(random), normal(random), normal(random)}; };
  struct Sphere {
    Vector centre;
    double scale, mass;
  };
  std::vector<Sphere> spheres{{{}, 0.25, 0.5}};
  for (const double scale : spaced(0.06, 0.0006, 24, true)) {
    spheres.push_back({0.2 * gaussian(), scale, 0.5 / 24});
  }
  Stage stage;
  stage.particles.resize(count);
  for (int i = 0; i < count; ++i) {
    const Sphere& home = spheres[i % 2 == 0 ? 0 : 1 + i / 2 % 24];
    const double distance = home.scale / std::sqrt(std::pow(enclosed(random), -2.0 / 3) - 1);
    const Vector position = home.centre + distance * unit(gaussian());
    double density = 0;
    for (const Sphere& sphere : spheres) {
      const Vector offset = (1 / sphere.scale) * (position - sphere.centre);
      density +=
          sphere.mass / (1.2 * pi * std::pow(sphere.scale, 3)) * std::pow(1 + dot(offset, offset), -2.5);
    }
    stage.particles[i] = {position, radiusInSpacings / std::cbrt(count * density), 1.0 / count, density,
                          density};
  }
  stage.optics = shells(0.03, 300, 0.08, true);
  stage.view = {{1.1, 0.75, 1.6}, {}, size};
  return stage;
}

namespace {

template <typename Finish>
auto renderAnd(const Stage& stage, Backend& backend, const Finish& finish) {
  FrameRequest request = stage.request;
  request.camera = stage.view.camera();
  if (addsUp(stage.optics.mode)) {
    const ColumnField columns(stage.particles, stage.settings);
    return finish(columns.render(request, columns.units()), Classifier(stage.optics, columns.units().unit()));
  }
  const Field field(stage.particles, stage.settings);
  const Classifier classifier(stage.optics, field);
  return finish(renderFrame(field, classifier, request, backend), classifier);
}

}  // namespace

Frame render(const Stage& stage, Backend& backend) {
  return renderAnd(stage, backend, [](Frame frame, const Classifier&) { return frame; });
}

std::vector<Rgba> picture(const Stage& stage, Backend& backend) {
  return renderAnd(stage, backend, colours);
}

std::vector<double> projection(const Stage& stage, Backend& backend) {
  return renderAnd(stage, backend, projectedValues);
}

}  // namespace sph::test

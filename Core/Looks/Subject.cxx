#include "Core/Looks/Subject.h"

#include "Core/Conventions/Sampling.h"
#include "Core/Looks/Axes.h"

namespace sph {
namespace {

constexpr std::array<Vector, 3> coordinateAxes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

/// The ratio of the values at `share` from either end.
double contrastOf(const Particles& sample, double Particle::*member, double share) {
  const std::vector<double> values = valuesOf(sample, member);
  return quantile(values, 1 - share) / quantile(values, share);
}

std::vector<double> heightsOf(const Particles& particles, int axis) {
  std::vector<double> heights;
  for (const Particle& particle : particles) {
    heights.push_back(particle.position[axis]);
  }
  return heights;
}

Matter matterOf(const Particles& sample, const Circumstances& circumstances) {
  const double contrast = contrastOf(sample, &Particle::density, 0.05);
  const bool oneRadius = contrastOf(sample, &Particle::radius, 0.05) < 1.001;
  if ((oneRadius && contrast < 10) || (contrast < 1.1 && !circumstances.hasPeriodicBox)) {
    return Matter::Liquid;
  }
  if (circumstances.hasOnlyMasses) {
    return Matter::Collisionless;
  }
  return contrastOf(sample, &Particle::density, 0.005) < 30 ? Matter::Body : Matter::Gas;
}

Particles bulkOf(const Particles& sample, const Vector& centre, Matter matter) {
  std::vector<double> distances;
  for (const Particle& particle : sample) {
    distances.push_back(length(particle.position - centre));
  }
  // Most particles are kept in any case. Beyond them, one is kept if it is near, or else is part of something
  // as dense as they are, such as a companion or a wave.
  const double core = quantile(distances, 0.7);
  const double fence = std::min(1.6 * quantile(distances, 0.98), 8 * core);
  const double thin =
      matter == Matter::Liquid ? infinity : 1.5 * quantile(valuesOf(sample, &Particle::radius), 0.7);
  const double near = matter == Matter::Gas ? 2.1 : 1.7;  // gas still glows in its outskirts
  Particles bulk;
  for (std::size_t i = 0; i < sample.size(); ++i) {
    if (distances[i] <= near * core || (distances[i] <= fence && sample[i].radius <= thin)) {
      bulk.push_back(sample[i]);
    }
  }
  return bulk;
}

/// The coordinate axis that is close to `direction`, or else the one of its two senses that is nearer an
/// axis.
Vector tidied(const Vector& direction) {
  Box reach;
  reach.include(Vector{});
  reach.include(direction);
  const int axis = reach.longestAxis();
  return std::abs(direction[axis]) > 0.99 ? coordinateAxes[axis]
                                          : std::copysign(1, direction[axis]) * direction;
}

/// Looks along `normal`, with y upwards if that is close to z, and else with z upwards.
Pose uprightPose(const Vector& normal) {
  const Pose pose = poseOf(normal, coordinateAxes[std::abs(normal.z) > 0.7 ? 1 : 2]);
  return pose.right.x < -0.5 ? Pose{-1 * pose.right, pose.up} : pose;
}

/// A liquid lies flat on its floor, and is ragged at the top. Codes take y or z for the vertical.
Pose poseOfLiquid(const Particles& bulk, const Vector& size, double radius) {
  const auto flatness = [&](int axis) {
    const std::vector<double> heights = heightsOf(bulk, axis);
    const double floor = quantile(heights, 0.01) + radius / 2, top = quantile(heights, 0.99) - radius / 2;
    const auto onFloor = std::count_if(heights.begin(), heights.end(), [=](double x) { return x < floor; });
    const auto atTop = std::count_if(heights.begin(), heights.end(), [=](double x) { return x > top; });
    return static_cast<double>(onFloor + 1) / static_cast<double>(atTop + 1);
  };
  const int up = flatness(1) > 1.3 * flatness(2) ? 1 : 2, other = 3 - up;
  return {coordinateAxes[size[other] > 1.2 * size.x ? other : 0], coordinateAxes[up]};
}

void choosePoses(Subject& subject) {
  const auto [least, middle, greatest] = principalAxesOf(subject.bulk);
  const bool disc = least.spread < 0.7 * middle.spread;
  subject.facing = uprightPose(disc ? tidied(least.direction) : coordinateAxes[2]);
  if (middle.spread < 0.6 * greatest.spread) {
    const Vector along = tidied(greatest.direction);
    const Pose lengthwise = poseOf(along, subject.facing.back());
    subject.facing = {along, cross(lengthwise.up, along)};
  }
  subject.oblique = disc ? subject.facing.orbited(0, -40) : subject.facing.orbited(28, 20);
}

}  // namespace

Box Subject::box() const {
  Box box;
  for (const Vector& point : bulk) {
    box.include(point, margin);
  }
  return box;
}

std::vector<double> Subject::packed() const {
  std::vector<double> numbers{static_cast<double>(matter), flat ? 1.0 : 0.0, evenDensity ? 1.0 : 0.0, margin};
  std::vector<Vector> vectors{centre, facing.right, facing.up, oblique.right, oblique.up};
  vectors.insert(vectors.end(), bulk.begin(), bulk.end());
  for (const Vector& vector : vectors) {
    numbers.insert(numbers.end(), {vector.x, vector.y, vector.z});
  }
  return numbers;
}

Subject Subject::unpacked(const std::vector<double>& numbers) {
  std::vector<Vector> vectors;
  for (std::size_t first = 4; first + 2 < numbers.size(); first += 3) {
    vectors.push_back({numbers[first], numbers[first + 1], numbers[first + 2]});
  }
  if (vectors.size() < 5) {
    return {};
  }
  return {static_cast<Matter>(numbers[0]),
          numbers[1] != 0,
          numbers[2] != 0,
          vectors[0],
          {vectors[1], vectors[2]},
          {vectors[3], vectors[4]},
          {vectors.begin() + 5, vectors.end()},
          numbers[3]};
}

Subject subjectOf(const Particles& sample, const Circumstances& circumstances) {
  Subject subject;
  if (sample.empty()) {
    return subject;
  }
  subject.matter = matterOf(sample, circumstances);
  subject.flat = circumstances.normal.has_value();
  subject.evenDensity = contrastOf(sample, &Particle::density, 0.01) < 1.1;
  for (int axis = 0; axis < 3; ++axis) {
    subject.centre[axis] = quantile(heightsOf(sample, axis), 0.5);
  }
  const Particles bulk = bulkOf(sample, subject.centre, subject.matter);
  for (const Particle& particle : bulk) {
    subject.bulk.push_back(particle.position);
  }
  subject.margin = quantile(valuesOf(bulk, &Particle::radius), 0.5);
  if (subject.flat) {
    subject.facing = subject.oblique = uprightPose(tidied(*circumstances.normal));
  } else if (subject.matter == Matter::Liquid) {
    subject.facing = poseOfLiquid(bulk, subject.box().size(), subject.margin);
    subject.oblique = subject.facing.orbited(30, 27);
  } else {
    choosePoses(subject);
  }
  return subject;
}

}  // namespace sph

#include "Core/Looks/Subject.h"

#include <complex>
#include <map>

#include "Core/Conventions/Sampling.h"
#include "Core/Looks/Axes.h"

namespace sph {
namespace {

constexpr std::array<Vector, 3> coordinateAxes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

/// A contrast is the ratio of two quantiles. These are the shares that it leaves out at either end.
constexpr double atSurface = 0.05;  // a liquid's particles whose summed density falls short
constexpr double inWaves = 0.01;    // so that a thin shock still makes a density uneven
constexpr double inCores = 0.005;   // so that the few particles of a collapsed core still count

// What "Auto" takes the particles for. Codes for liquids give all particles one radius.
constexpr double roundedRadii = 1.001;   // one radius, as a file of text may round it
constexpr double greatestOfLiquid = 10;  // oil, water and mud differ by less
constexpr double evenDensities = 1.1;    // a weakly compressible liquid varies by a few per cent
constexpr double greatestOfBody = 30;    // a planet or a shock tube; glowing gas needs 1.5 decades
constexpr double leastDebris = 0.03, mostDebris = 0.3;  // the shares that an impact throws out
constexpr double greatestOfRock = 5;                    // from a planet's mantle to its core
constexpr double overDebris = 25;                       // the outskirts of a Gaussian cloud fall by 14

// The bulk. Distances from the centre are in those of the core.
constexpr double coreShare = 0.7;        // most particles, even beside a companion of 3/7 of their number
constexpr double strayShare = 0.02;      // strays are fewer
constexpr double fenceOverStrays = 1.6;  // keeps the corners of a box, which lie beyond that quantile
constexpr double farthestFence = 8;      // or the core would be a speck
constexpr double thinRadius = 1.5;       // over the core's greatest: a third of its least density
constexpr double nearForSolids = 1.7;    // holds all of an even cube, whose corners lie at 1.55
constexpr double nearForGas = 2.1;       // gas still glows in its outskirts
constexpr double companionShare = 0.01;  // in a cube as wide as the core; less is debris

// The main body: the smallest ball that holds a share of the particles. Distances are in its radius.
constexpr double bodyShare = 0.45;         // the larger of two bodies has that, even beside debris
constexpr double reachOfSpeck = 14;        // a bulk that reaches further leaves it a dot
constexpr double aroundBody = 3;           // then this much is shown
constexpr double shareOfTwoBodies = 0.85;  // a clumpy galaxy has less in its two largest clumps
constexpr std::size_t triedCentres = 48;   // one of so many particles lies near its middle

// A periodic box.
constexpr double gathered = 0.5;  // the length of the mean phase along an axis: 0 if even, 0.64 for one half
constexpr double partedShare = 0.02;  // of the particles, beyond a face as seen from their centre

// The side to look from.
constexpr double alongAxis = 0.99;      // a cosine: 8 degrees are noise of the sample, and no tilt
constexpr double nearerAxis = 0.7;      // the cosine of 45 degrees
constexpr double pointsLeft = -0.5;     // x should run to the right where it lies across the picture
constexpr double splashShare = 0.01;    // of a liquid's particles, beyond its floor or its top
constexpr double clearlyFlatter = 1.3;  // more than counting noise, for y to replace z as the vertical
constexpr double clearlyLonger = 1.2;   // so that a square tank does not turn from step to step
constexpr double discThickness = 0.7;   // over the width; a ball's sample stays near 1
constexpr double rodWidth = 0.6;        // over the length; a disc with arms stays above it
// Oblique views, in degrees. They show three faces of a box, and look along no rows of a lattice.
constexpr double tiltOfDisc = -40, aroundCloud = 28, aboveCloud = 20, aroundLiquid = 30, aboveLiquid = 27;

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
  const double contrast = contrastOf(sample, &Particle::density, atSurface);
  const bool oneRadius = contrastOf(sample, &Particle::radius, atSurface) < roundedRadii;
  if (!circumstances.isAstronomical && ((oneRadius && contrast < greatestOfLiquid) ||
                                        (contrast < evenDensities && !circumstances.periodicBox))) {
    return Matter::Liquid;
  }
  if (circumstances.hasOnlyMasses) {
    return Matter::Collisionless;
  }
  const bool isBody = contrastOf(sample, &Particle::density, inCores) < greatestOfBody ||
                      isAmidDebris(valuesOf(sample, &Particle::density));
  return isBody ? Matter::Body : Matter::Gas;
}

std::vector<double> distancesOf(const Particles& particles, const Vector& centre) {
  std::vector<double> distances;
  for (const Particle& particle : particles) {
    distances.push_back(length(particle.position - centre));
  }
  return distances;
}

Vector medianOf(const Particles& particles) {
  return {quantile(heightsOf(particles, 0), 0.5), quantile(heightsOf(particles, 1), 0.5),
          quantile(heightsOf(particles, 2), 0.5)};
}

/// Of the particles of a sample, within a distance.
double shareNear(const Particles& sample, const Vector& centre, double distance) {
  const std::vector<double> distances = distancesOf(sample, centre);
  const auto count =
      std::count_if(distances.begin(), distances.end(), [=](double x) { return x <= distance; });
  return static_cast<double>(count) / static_cast<double>(sample.size());
}

/// The main body with its surroundings, if the `bulk` is no more than that speck, a second one and debris.
std::optional<Particles> speckIn(const Particles& bulk, const Particles& sample) {
  const Particles few = firstOf(sample, 1024), tried = firstOf(few, triedCentres);
  Vector centre;
  double radius = infinity;
  for (const Particle& one : tried) {
    if (const double reach = quantile(distancesOf(few, one.position), bodyShare); reach < radius) {
      centre = one.position;
      radius = reach;
    }
  }
  const double around = aroundBody * radius;
  double second = 0;
  for (const Particle& one : tried) {
    const bool apart = length(one.position - centre) > 2 * around;
    second = std::max(second, apart ? shareNear(few, one.position, around) : 0);
  }
  if (!(radius > 0 && quantile(distancesOf(bulk, centre), 1) > reachOfSpeck * radius &&
        shareNear(few, centre, around) + second > shareOfTwoBodies)) {
    return std::nullopt;
  }
  Particles near;
  std::copy_if(sample.begin(), sample.end(), std::back_inserter(near),
               [&](const Particle& one) { return length(one.position - centre) <= around; });
  return near;
}

Particles bulkOf(const Particles& sample, const Vector& centre, Matter matter) {
  const std::vector<double> distances = distancesOf(sample, centre);
  // Most particles are kept in any case. Beyond them, one is kept if it is near, or else is part of something
  // sizeable that is as dense as they are, such as a companion or a wave.
  const double core = quantile(distances, coreShare);
  const double fence = std::min(fenceOverStrays * quantile(distances, 1 - strayShare), farthestFence * core);
  const double thin = matter == Matter::Liquid
                          ? infinity
                          : thinRadius * quantile(valuesOf(sample, &Particle::radius), coreShare);
  const double near = matter == Matter::Gas ? nearForGas : nearForSolids;
  const auto cubeOf = [&](const Particle& one) {
    const Vector place = (core > 0 ? 0.5 / core : 0) * (one.position - centre);
    return std::array{std::round(place.x), std::round(place.y), std::round(place.z)};
  };
  std::map<std::array<double, 3>, double> shares;
  for (const Particle& particle : sample) {
    shares[cubeOf(particle)] += particle.radius <= thin ? 1 / static_cast<double>(sample.size()) : 0;
  }
  const double leastShare = matter == Matter::Liquid ? 0 : companionShare;
  Particles bulk;
  for (std::size_t i = 0; i < sample.size(); ++i) {
    if (distances[i] <= near * core ||
        (distances[i] <= fence && sample[i].radius <= thin && shares[cubeOf(sample[i])] >= leastShare)) {
      bulk.push_back(sample[i]);
    }
  }
  return bulk;
}

/// Where along an axis of a periodic box the particles gather, if they do.
std::optional<double> gatheringOf(const Particles& sample, const Box& box, int axis) {
  const double radians = 2 * pi / box.size()[axis];
  std::complex<double> phase;
  for (const Particle& particle : sample) {
    phase += std::exp(std::complex(0.0, radians * (particle.position[axis] - box.centre()[axis])));
  }
  const bool gathers = std::abs(phase) > gathered * static_cast<double>(sample.size());
  return gathers ? std::optional(box.centre()[axis] + std::arg(phase) / radians) : std::nullopt;
}

/// Takes each particle to its image nearest to that place.
Particles rejoined(Particles sample, const Box& box) {
  for (int axis = 0; axis < 3; ++axis) {
    if (const std::optional<double> middle = gatheringOf(sample, box, axis)) {
      for (Particle& particle : sample) {
        particle.position[axis] =
            *middle + std::remainder(particle.position[axis] - *middle, box.size()[axis]);
      }
    }
  }
  return sample;
}

Seams seamsOf(const Particles& sample, const Circumstances& circumstances) {
  const Box& box = *circumstances.periodicBox;
  const std::optional<Vector>& normal = circumstances.normal;
  const auto beyond = [&](const Particles& particles, double radii) {
    return static_cast<double>(std::count_if(particles.begin(), particles.end(), [&](const Particle& one) {
      bool inside = true;
      for (int axis = 0; axis < 3; ++axis) {
        const double reach = std::abs(one.position[axis] - box.centre()[axis]) + radii * one.radius;
        inside =
            inside && (reach <= box.size()[axis] / 2 || (normal && std::abs((*normal)[axis]) > alongAxis));
      }
      return !inside;
    }));
  };
  const double few = partedShare * static_cast<double>(sample.size());
  // Particles that have left the box show that the run does not wrap them, or that a filter has moved them.
  if (beyond(sample, 0) > few || beyond(sample, 1) == 0) {
    return Seams::None;
  }
  if (beyond(rejoined(sample, box), 0) > few) {
    return Seams::Cutting;
  }
  // An isolated object, too, may lie in a box that its outskirts reach out of.
  const bool fills = !gatheringOf(sample, box, box.longestAxis(2));
  return circumstances.isPeriodic || fills ? Seams::Ragged : Seams::None;
}

/// The coordinate axis that is close to `direction`, or else the one of its two senses that is nearer an
/// axis.
Vector tidied(const Vector& direction) {
  Box reach;
  reach.include(Vector{});
  reach.include(direction);
  const int axis = reach.longestAxis();
  return std::abs(direction[axis]) > alongAxis ? coordinateAxes[axis]
                                               : std::copysign(1, direction[axis]) * direction;
}

/// Looks along `normal`, with y upwards if that is close to z, and else with z upwards.
Pose uprightPose(const Vector& normal) {
  const Pose pose = poseOf(normal, coordinateAxes[std::abs(normal.z) > nearerAxis ? 1 : 2]);
  return pose.right.x < pointsLeft ? Pose{-1 * pose.right, pose.up} : pose;
}

/// A liquid lies flat on its floor, and is ragged at the top. Codes take y or z for the vertical.
Pose poseOfLiquid(const Particles& bulk, const Vector& size, double radius) {
  const auto flatness = [&](int axis) {
    const std::vector<double> heights = heightsOf(bulk, axis);
    const double floor = quantile(heights, splashShare) + radius / 2,
                 top = quantile(heights, 1 - splashShare) - radius / 2;
    const auto onFloor = std::count_if(heights.begin(), heights.end(), [=](double x) { return x < floor; });
    const auto atTop = std::count_if(heights.begin(), heights.end(), [=](double x) { return x > top; });
    return static_cast<double>(onFloor + 1) / static_cast<double>(atTop + 1);
  };
  const int up = flatness(1) > clearlyFlatter * flatness(2) ? 1 : 2, other = 3 - up;
  return {coordinateAxes[size[other] > clearlyLonger * size.x ? other : 0], coordinateAxes[up]};
}

void choosePoses(Subject& subject) {
  const auto [least, middle, greatest] = principalAxesOf(subject.bulk);
  const bool disc = least.spread < discThickness * middle.spread;
  subject.facing = uprightPose(disc ? tidied(least.direction) : coordinateAxes[2]);
  if (middle.spread < rodWidth * greatest.spread) {
    const Vector along = tidied(greatest.direction);
    const Pose lengthwise = poseOf(along, subject.facing.back());
    subject.facing = {along, cross(lengthwise.up, along)};
  }
  subject.oblique =
      disc ? subject.facing.orbited(0, tiltOfDisc) : subject.facing.orbited(aroundCloud, aboveCloud);
}

}  // namespace

bool isAmidDebris(const std::vector<double>& values) {
  const double ofDebris = quantile(values, leastDebris), ofBody = quantile(values, mostDebris);
  return ofDebris > 0 && ofBody > overDebris * ofDebris &&
         quantile(values, 1 - leastDebris) < greatestOfRock * ofBody;
}

Box Subject::box() const {
  Box box;
  for (const Vector& point : bulk) {
    box.include(point, margin);
  }
  return box;
}

std::vector<double> Subject::packed() const {
  std::vector<double> numbers{static_cast<double>(matter), flat ? 1.0 : 0.0,
                              evenDensity ? 1.0 : 0.0,     endsAtHalfWeight ? 1.0 : 0.0,
                              static_cast<double>(seams),  margin};
  std::vector<Vector> vectors{centre, facing.right, facing.up, oblique.right, oblique.up};
  vectors.insert(vectors.end(), bulk.begin(), bulk.end());
  for (const Vector& vector : vectors) {
    numbers.insert(numbers.end(), {vector.x, vector.y, vector.z});
  }
  return numbers;
}

Subject Subject::unpacked(const std::vector<double>& numbers) {
  std::vector<Vector> vectors;
  for (std::size_t first = 6; first + 2 < numbers.size(); first += 3) {
    vectors.push_back({numbers[first], numbers[first + 1], numbers[first + 2]});
  }
  if (vectors.size() < 5) {
    return {};
  }
  return {static_cast<Matter>(numbers[0]),
          numbers[1] != 0,
          numbers[2] != 0,
          numbers[3] != 0,
          static_cast<Seams>(numbers[4]),
          vectors[0],
          {vectors[1], vectors[2]},
          {vectors[3], vectors[4]},
          {vectors.begin() + 5, vectors.end()},
          numbers[5]};
}

Subject subjectOf(Particles sample, const Circumstances& circumstances) {
  Subject subject;
  if (sample.empty()) {
    return subject;
  }
  subject.matter = matterOf(sample, circumstances);
  subject.endsAtHalfWeight = subject.matter == Matter::Liquid && circumstances.weight > 0.5;
  if (const std::optional<Box>& box = circumstances.periodicBox) {
    subject.seams = seamsOf(sample, circumstances);
    sample = circumstances.repeats ? rejoined(std::move(sample), *box) : std::move(sample);
  }
  subject.flat = circumstances.normal.has_value();
  subject.evenDensity = contrastOf(sample, &Particle::density, inWaves) < evenDensities;
  subject.centre = medianOf(sample);
  Particles bulk = bulkOf(sample, subject.centre, subject.matter);
  if (auto body = subject.matter == Matter::Liquid ? std::nullopt : speckIn(bulk, sample)) {
    bulk = std::move(*body);
    subject.centre = medianOf(bulk);
  }
  for (const Particle& particle : bulk) {
    subject.bulk.push_back(particle.position);
  }
  subject.margin = quantile(valuesOf(bulk, &Particle::radius), 0.5);
  if (subject.flat) {
    subject.facing = subject.oblique = uprightPose(tidied(*circumstances.normal));
  } else if (subject.matter == Matter::Liquid) {
    subject.facing = poseOfLiquid(bulk, subject.box().size(), subject.margin);
    subject.oblique = subject.facing.orbited(aroundLiquid, aboveLiquid);
  } else {
    choosePoses(subject);
  }
  return subject;
}

}  // namespace sph

#include "Core/Analysis/ReferenceFrame.h"

#include "Core/Analysis/Rounds.h"
#include "Core/Checks.h"
#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

constexpr std::size_t velocityAttribute = 0;

/// One particle, with a number by which it was chosen.
struct Candidate {
  double merit;
  Particle particle;
  Vector velocity;
};

Candidate candidateAt(const ParticleSet& particles, std::size_t index, double merit) {
  const Vector velocity = readVectors(particles, velocityAttribute, {index, index + 1}).front();
  return {merit, particles[index], isFinite(velocity) ? velocity : Vector{}};
}

/// The particle of all ranks that has the most of something. Its place settles a tie.
Candidate greatest(const ParticleSet& particles, double Particle::*member, const Ranks& ranks) {
  const auto order = [](double merit, const Vector& at) { return std::array{merit, at.x, at.y, at.z}; };
  std::vector<Candidate> candidates = mapParts(particles.size(), [&](Part part) {
    std::pair best(order(-infinity, {}), part.first);
    particles.forEach(part, Detail::Matter, [&](std::size_t index, const Particle& one) {
      best = std::max(best, std::pair(order(one.*member, one.position), index));
    });
    return candidateAt(particles, best.second, best.first[0]);
  });
  candidates = ranks.allGather(candidates);
  return *std::max_element(candidates.begin(), candidates.end(), [&](const Candidate& a, const Candidate& b) {
    return order(a.merit, a.particle.position) < order(b.merit, b.particle.position);
  });
}

Candidate identified(const ParticleSet& particles, const ReferenceFrameRequest& request, const Ranks& ranks) {
  std::vector<Candidate> found;
  for (std::size_t index = 0; index < request.identifiers.size() && found.size() < 2; ++index) {
    if (request.identifiers[index] == request.particle) {
      found.push_back(candidateAt(particles, index, 0));
    }
  }
  found = ranks.allGather(found);
  if (found.size() != 1) {
    throw Error((found.empty() ? "no particle has the ID " : "several particles have the ID ") +
                std::to_string(request.particle) + " at this time. Set another Particle ID, or ID Array.");
  }
  return found.front();
}

/// Sums over the particles of all ranks, about a centre.
class Surroundings {
public:
  Surroundings(ParticleSet particles, const Vector& period, const Ranks& ranks)
      : particles_(std::move(particles)), period_(period), ranks_(ranks) {}

  /// Only those within `radius`.
  Surroundings near(const Vector& centre, double radius) const {
    const auto isNear = [&](const Particle& one) { return length(offsetOf(one, centre)) <= radius; };
    return {particles_.only(particles_.find(Detail::Positions, isNear)), period_, ranks_};
  }

  /// Where each periodic axis is a circle, the direction of the centre of mass. It is 0 along the others.
  Vector circularMean() const {
    const std::vector<double> sums = sum(6, [&](double* own, const Particle& one) {
      for (int axis = 0; axis < 3; ++axis) {
        if (period_[axis] > 0) {
          own[axis] += one.mass * std::sin(2 * pi * one.position[axis] / period_[axis]);
          own[axis + 3] += one.mass * std::cos(2 * pi * one.position[axis] / period_[axis]);
        }
      }
    });
    Vector mean;
    for (int axis = 0; axis < 3; ++axis) {
      mean[axis] = std::atan2(sums[axis], sums[axis + 3]) * period_[axis] / (2 * pi);
    }
    return mean;
  }

  /// The centre of the mass within `radius`. If it `tapers`, the mass counts less towards that sphere.
  Vector centreOfMass(const Vector& centre, double radius, bool tapers = false) const {
    const std::vector<double> sums = sum(4, [&](double* own, const Particle& one) {
      const Vector offset = offsetOf(one, centre);
      if (const double depth = 1 - dot(offset, offset) / (radius * radius); depth >= 0) {
        const double weight = tapers ? one.mass * depth * depth : one.mass;
        add(own, weight * offset);
        own[3] += weight;
      }
    });
    requireMass(sums[3], radius);
    return centre + (1 / sums[3]) * vectorOf(sums.data());
  }

  /// The radius of the object around a centre: that of half of all mass, or less if the mean density within
  /// it has fallen far before, as it has around a halo in a cosmological box.
  double radiusOfObject(const Vector& centre) const {
    constexpr int perOctave = 4, shells = 1200, middle = shells / 2;
    constexpr double leastParticles = 64;  // fewer give a noisy density and axis
    constexpr double contrast = 1e-3;      // about that between a halo's core and its virial sphere
    const std::vector<double> sums = sum(2 * shells, [&](double* own, const Particle& one) {
      const double shell = std::ceil(perOctave * std::log2(length(offsetOf(one, centre)))) + middle;
      const int index = static_cast<int>(std::clamp(shell, 0.0, shells - 1.0));
      own[index] += one.mass;
      own[shells + index] += 1;
    });
    // The first shell is the centre itself, where a sink may outweigh its disc.
    const double total = std::accumulate(sums.begin() + 1, sums.begin() + shells, 0.0);
    double mass = 0, count = 0, densest = 0;
    for (int shell = 1; shell < shells; ++shell) {
      const double radius = std::exp2(static_cast<double>(shell - middle) / perOctave);
      mass += sums[shell];
      count += sums[shells + shell];
      const double density = mass / (radius * radius * radius);
      if (count >= leastParticles) {
        densest = std::max(densest, density);
        if (2 * mass >= total || density < contrast * densest) {
          return radius;
        }
      }
    }
    return infinity;
  }

  struct Momenta {
    double mass;  ///< of those with a velocity
    Vector velocity, spin;
    double mostSpin;  ///< if all particles went round one axis
  };

  /// The mean velocity within `radius`, and the angular momentum about the centre of mass there.
  Momenta momenta(const Vector& centre, double radius) const {
    const std::vector<double> sums = sumParts(11, [&](double* own, Part part) {
      const std::vector<Vector> velocities = readVectors(particles_, velocityAttribute, part);
      particles_.forEach(part, Detail::Matter, [&](std::size_t index, const Particle& one) {
        const Vector offset = offsetOf(one, centre), &velocity = velocities[index - part.first];
        if (isFinite(velocity) && length(offset) <= radius) {
          add(own, one.mass * velocity);
          add(own + 3, one.mass * offset);
          add(own + 6, one.mass * cross(offset, velocity));
          own[9] += one.mass;
          own[10] += one.mass * length(offset) * length(velocity);
        }
      });
    });
    const Vector velocity = sums[9] > 0 ? (1 / sums[9]) * vectorOf(sums.data()) : Vector{};
    return {sums[9], velocity, vectorOf(&sums[6]) - cross(vectorOf(&sums[3]), velocity), sums[10]};
  }

  static void requireMass(double mass, double radius) {
    if (!(mass > 0)) {
      throw Error(radius < infinity ? "there is no mass within " + roughly(radius) +
                                          " of the origin. Set a larger Radius, or another Origin."
                                    : "the particles have no mass. Set Mass Array or Mass.");
    }
  }

private:
  static void add(double* sums, const Vector& vector) {
    for (int axis = 0; axis < 3; ++axis) {
      sums[axis] += vector[axis];
    }
  }

  Vector offsetOf(const Particle& one, const Vector& centre) const {
    return nearestImage(one.position - centre, period_);
  }

  std::vector<double> sumParts(int count, const std::function<void(double*, Part)>& addPart) const {
    std::vector<double> sums(count);
    for (const std::vector<double>& own : mapParts(particles_.size(), [&](Part part) {
           std::vector<double> ofPart(count);
           addPart(ofPart.data(), part);
           return ofPart;
         })) {
      std::transform(own.begin(), own.end(), sums.begin(), sums.begin(), std::plus());
    }
    ranks_.reduce(sums, Reduction::Sum);
    return sums;
  }

  template <typename Add>
  std::vector<double> sum(int count, const Add& addParticle) const {
    return sumParts(count, [&](double* own, Part part) {
      particles_.forEach(part, Detail::Matter,
                         [&](std::size_t, const Particle& one) { addParticle(own, one); });
    });
  }

  ParticleSet particles_;
  Vector period_;
  Ranks ranks_;
};

/// The densest particle changes from step to step, so this climbs from it to the peak of a smoother density.
Vector peakNear(const Particle& densest, const Surroundings& all) {
  constexpr int steps = 16;
  const double window = 2 * densest.radius;
  const Surroundings near = all.near(densest.position, 3 * window);
  Vector centre = densest.position;
  for (int step = 0; step < steps; ++step) {
    centre = near.centreOfMass(centre, window, true);
  }
  return centre;
}

/// A sphere shrinks around its own centre of mass, from one that holds all particles to `radius`.
Vector centreOfMass(const Surroundings& all, double extent, double radius, const Progress& progress) {
  constexpr double shrinking = 0.75;
  constexpr int lastSteps = 4;
  Vector centre = all.centreOfMass(all.circularMean(), infinity);
  for (double sphere = extent; radius > 0 && sphere > radius; sphere *= shrinking) {
    report(progress, std::log(extent / sphere) / std::log(extent / radius));
    centre = all.centreOfMass(centre, sphere);
  }
  for (int step = 0; radius > 0 && step < lastSteps; ++step) {
    centre = all.centreOfMass(centre, radius);
  }
  return centre;
}

/// By the least turn that brings `spin` onto z, so that a film does not roll.
std::array<Vector, 3> axesFacing(const Vector& spin, Orientation orientation) {
  const Vector z = unit(spin);
  const double rest = 1 + z.z;
  const Vector roughX = rest > 1e-9 ? Vector{1 - z.x * z.x / rest, -z.x * z.y / rest, -z.x} : Vector{1, 0, 0};
  const Vector y = unit(cross(z, roughX)), x = cross(y, z);
  return orientation == Orientation::FaceOn ? std::array{x, y, z} : std::array{x, z, -1 * y};
}

void requireParticles(const ParticleSet& particles, const std::string& remedy, const Ranks& ranks) {
  if (!ranks.any(particles.size() > 0)) {
    throw Error("there are no " + remedy);
  }
}

}  // namespace

std::optional<Box> ReferenceFrame::boxOf(const Box& box) const {
  Box moved{box.low - axes.origin, box.high - axes.origin};
  for (int axis = 0; axis < 3; ++axis) {
    if (period[axis] > 0) {
      moved.high[axis] = period[axis] / 2;
      moved.low[axis] = -moved.high[axis];
    }
  }
  return isTurned ? std::nullopt : std::optional(moved);
}

Origin originNamed(const std::string& name) {
  return chosen<Origin>("Origin", name,
                        {{"Densest Point", Origin::DensestPoint},
                         {"Centre Of Mass", Origin::CentreOfMass},
                         {"Sink", Origin::Sink},
                         {"Particle", Origin::Particle},
                         {"Point", Origin::Point}});
}

Orientation orientationNamed(const std::string& name) {
  return chosen<Orientation>(
      "Orientation", name,
      {{"As Is", Orientation::AsIs}, {"Face On", Orientation::FaceOn}, {"Edge On", Orientation::EdgeOn}});
}

ReferenceFrame findFrame(const ParticleSet& particles, const ReferenceFrameRequest& request,
                         const Ranks& ranks) {
  ReferenceFrame frame;
  frame.period = periodOf(request.periodicBox);
  frame.isTurned = request.orientation != Orientation::AsIs;
  double radius = notNegative("Radius", request.radius);
  const Surroundings all(particles, frame.period, ranks);
  Vector& origin = frame.axes.origin;
  std::optional<Candidate> followed;
  if (request.origin == Origin::Point) {
    origin = request.point;
    if (!isFinite(origin)) {
      throw Error("Point is " + roughly(origin) + ". Set it to three finite numbers.");
    }
  } else if (request.origin == Origin::Sink) {
    const ParticleSet& sinks = request.sinks ? *request.sinks : particles;
    requireParticles(sinks, "sinks at this time. Choose another Origin, or other Sinks.", ranks);
    followed = greatest(sinks, &Particle::mass, ranks);
  } else {
    requireParticles(particles, "particles that could define the frame. Choose the Origin \"Point\".", ranks);
    if (request.origin == Origin::Particle) {
      followed = identified(particles, request, ranks);
    } else if (request.origin == Origin::DensestPoint) {
      origin = peakNear(greatest(particles, &Particle::density, ranks).particle, all);
    } else {
      const double extent = radius > 0 ? length(boundsOf(particles, ranks).size()) : 0;
      origin = centreOfMass(all, extent, radius, between(request.progress, 0, 0.6));
    }
  }
  report(request.progress, 0.6);
  if (followed) {
    origin = followed->particle.position;
    frame.velocity = followed->velocity;
  }

  const bool isOfAll = request.origin == Origin::CentreOfMass && radius == 0;
  const bool driftsAlong = !followed && !isOfAll && (request.origin != Origin::Point || radius > 0);
  if (isOfAll) {
    frame.velocity = all.momenta(origin, infinity).velocity;
  }
  if (!driftsAlong && !frame.isTurned) {
    return frame;
  }
  radius = radius > 0 ? radius : all.radiusOfObject(origin);
  report(request.progress, 0.8);
  const Surroundings::Momenta near = all.momenta(origin, radius);
  if (near.mass == 0) {
    all.centreOfMass(origin, radius);  // throws if it is the mass that lacks, and not the velocity
  }
  frame.velocity = driftsAlong ? near.velocity : frame.velocity;
  if (frame.isTurned) {
    constexpr double rounding = 1e-7;  // of velocities in single precision
    if (!(length(near.spin) > rounding * near.mostSpin)) {
      throw Error(std::string("the particles around the origin have no ") +
                  (near.mass > 0 ? "angular momentum. Set a larger Radius" : "velocity. Set Velocity Array") +
                  ", or set Orientation to \"As Is\".");
    }
    frame.axes.directions = axesFacing((1 / near.mostSpin) * near.spin, request.orientation);
  }
  return frame;
}

}  // namespace sph

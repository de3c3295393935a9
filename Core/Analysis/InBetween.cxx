#include "Core/Analysis/InBetween.h"

#include "Core/Checks.h"
#include "Core/Conventions/Sampling.h"
#include "Core/ForParts.h"

namespace sph {
namespace {

Identifiers identifiersOf(const TimeStep& step, const Ranks& ranks) {
  if (step.identifiers) {
    return *step.identifiers;
  }
  const std::vector<std::size_t> counts = ranks.allGather(std::vector{step.particles.size()});
  Identifiers order(step.particles.size());
  std::iota(order.begin(), order.end(),
            static_cast<std::int64_t>(
                std::accumulate(counts.begin(), counts.begin() + ranks.rank(), std::size_t{0})));
  return order;
}

Pairing pairingOf(const TimeStep& earlier, const TimeStep& later, const Ranks& ranks) {
  const Identifiers first = identifiersOf(earlier, ranks);
  return {first, identifiersOf(later, ranks), ranks};
}

std::size_t totalOf(std::size_t own, const Ranks& ranks) {
  return static_cast<std::size_t>(ranks.reduced(static_cast<double>(own), Reduction::Sum));
}

bool holds(const Box& box, const ParticleSet& particles, const Ranks& ranks) {
  constexpr double margin = 0.01;  // codes wrap their particles only now and then
  const Box bounds = boundsOf(particles, ranks), wide = box.grown(margin * length(box.size()));
  return bounds.empty() || (wide.contains(bounds.low) && wide.contains(bounds.high));
}

/// How far two velocities lead in a unit of time: on a parabola, and on the arc of a circle.
struct Chords {
  Vector parabola, arc;

  Chords(const Vector& first, const Vector& last) : parabola(0.5 * (first + last)), arc(parabola) {
    const double half = std::atan2(length(cross(first, last)), dot(first, last)) / 2;
    if (half > 0 && length(parabola) > 0) {
      arc = ((length(first) + length(last)) / 2 * std::sin(half) / half) * unit(parabola);
    }
  }

  /// The periodic image of a shift that they lead to.
  Vector imageOf(const Vector& shift, double duration, const Vector& period) const {
    return duration * parabola + nearestImage(shift - duration * parabola, period);
  }
  double missBy(const Vector& shift, double duration) const {
    return std::min(length(shift - duration * parabola), length(shift - duration * arc));
  }
};

}  // namespace

InBetween::InBetween(const TimeStep& earlier, const TimeStep& later, const std::optional<Box>& box,
                     bool isPeriodic, const Ranks& ranks)
    : pairing_(pairingOf(earlier, later, ranks)) {
  const std::size_t before = totalOf(earlier.particles.size(), ranks);
  const std::size_t after = totalOf(later.particles.size(), ranks);
  if (!earlier.identifiers || !later.identifiers) {
    if (before != after) {
      throw Error("the particles have no IDs, and cannot be matched by their order, since " +
                  withCommas(before) + " become " + withCommas(after) +
                  ". Set ID Array, or let the simulation write IDs.");
    }
    warnings_.emplace_back(
        "the particles have no IDs, and are matched by their order. Set ID Array if that changes.");
  }
  if (pairing_.repeated() > 0) {
    warnings_.push_back(
        withCommas(pairing_.repeated()) +
        " particles share their ID with another, so they fade and are not followed. Set ID Array "
        "to one that tells them apart.");
  }
  fades_ = pairing_.pairs() < std::max(before, after);
  if (box && (isPeriodic || (holds(*box, earlier.particles, ranks) && holds(*box, later.particles, ranks)))) {
    box_ = box;
  }
  gather(earlier, later);
  choosePaths(later.time - earlier.time, ranks);
}

void InBetween::gather(const TimeStep& earlier, const TimeStep& later) {
  const std::size_t count = earlier.particles.size();
  paths_.resize(count + newcomers().size());
  mapParts(count, [&](Part part) {
    const std::vector<Vector> velocities = readVectors(earlier.particles, 0, part);
    earlier.particles.forEach(part, Detail::Positions, [&](std::size_t index, const Particle& one) {
      paths_[index].start = one.position;
      paths_[index].firstVelocity = velocities[index - part.first];
    });
    return 0;
  });
  std::vector<Vector> vectors = readVectors(later.particles, 0, {0, later.particles.size()});
  const auto handTo = [&](Vector Path::*member) {
    std::vector<double> values(vectors.size());
    for (int axis = 0; axis < 3; ++axis) {
      forParts(values.size(), [&](std::size_t i) { values[i] = vectors[i][axis]; });
      const std::vector<double> partners = pairing_.ofPartners(values);
      forParts(paths_.size(), [&](std::size_t i) {
        (paths_[i].*member)[axis] = i < count ? partners[i] : values[newcomers()[i - count]];
      });
    }
  };
  handTo(&Path::lastVelocity);
  later.particles.forEachOnAllThreads(
      Detail::Positions, [&](std::size_t index, const Particle& one) { vectors[index] = one.position; });
  handTo(&Path::shift);
  forParts(paths_.size(), [&](std::size_t i) {
    Path& path = paths_[i];
    if (i >= count) {
      path = {path.shift, {missing, 0, 0}, path.lastVelocity, path.lastVelocity};
    } else if (path.goes = !isFinite(path.shift); path.goes) {
      path.lastVelocity = path.firstVelocity;
    } else {
      path.shift = path.shift - path.start;
    }
  });
}

/// Those of some pairs with velocities, chosen by their places so that any number of ranks gets the same.
std::vector<InBetween::Path> InBetween::samplePaths(const Ranks& ranks) const {
  constexpr std::size_t wanted = 2048;
  const std::size_t oneIn = pairing_.pairs() / wanted + 1;
  std::vector<Path> sample;
  std::copy_if(paths_.begin(), paths_.end(), std::back_inserter(sample), [&](const Path& path) {
    return std::hash<double>()(path.start.x + pi * path.start.y + pi * pi * path.start.z) % oneIn == 0 &&
           isFinite(path.shift + path.firstVelocity + path.lastVelocity);
  });
  return ranks.allGather(sample);
}

void InBetween::choosePaths(double statedDuration, const Ranks& ranks) {
  const Vector period = periodOf(box_);
  const std::vector<Path> sample = samplePaths(ranks);
  const auto over = [&](double share, const auto& measure) {
    std::vector<double> numbers;
    for (const Path& path : sample) {
      if (const double number = measure(path.shift, Chords(path.firstVelocity, path.lastVelocity));
          std::isfinite(number)) {
        numbers.push_back(number);
      }
    }
    return quantile(numbers, share);
  };
  // The stated times may count files, or be scale factors, and velocities may have a unit of their own. So
  // the particles' own ways give the duration, unless the stated one explains them about as well.
  const double fitted = over(0.5, [&](const Vector& shift, const Chords& chords) {
    return dot(nearestImage(shift, period), chords.arc) / dot(chords.arc, chords.arc);
  });
  const auto usualMiss = [&](double duration) {
    return over(0.5, [&](const Vector& shift, const Chords& chords) {
      return length(chords.arc) > 0 ? chords.missBy(chords.imageOf(shift, duration, period), duration)
                                    : missing;
    });
  };
  const auto wayAt = [&](double share) {
    return over(share,
                [&](const Vector& shift, const Chords&) { return length(nearestImage(shift, period)); });
  };
  constexpr double closeEnough = 0.01;
  duration_ = usualMiss(statedDuration) <= 2 * usualMiss(fitted) + closeEnough * wayAt(0.5)
                  ? statedDuration
                  : std::max(fitted, 0.0);

  // What falls into a sink is fast, and must not shoot across the picture while it fades.
  const double farthest = sample.empty() ? infinity : wayAt(0.99);
  const std::vector<std::size_t> straight = mapParts(paths_.size(), [&](Part part) {
    std::size_t count = 0;
    for (std::size_t i = part.first; i < part.last; ++i) {
      Path& path = paths_[i];
      const bool hasVelocity = isFinite(path.firstVelocity + path.lastVelocity);
      if (!isFinite(path.shift)) {
        const Vector way = hasVelocity ? duration_ * path.firstVelocity : Vector{};
        path.shift = length(way) > farthest ? farthest * unit(way) : way;
        path.start = path.goes ? path.start : path.start - path.shift;
      } else if (hasVelocity) {
        const Chords chords(path.firstVelocity, path.lastVelocity);
        path.shift = chords.imageOf(path.shift, duration_, period);
        // A particle that is thrown up and falls back has no shift to measure its miss by.
        constexpr double leastShare = 0.01;
        const double scale = length(path.shift) + leastShare * duration_ * length(path.firstVelocity);
        const double miss = chords.missBy(path.shift, duration_);
        path.bend = duration_ > 0 && miss < scale ? std::min(1.0, 2 - 2 * miss / scale) : 0;
        count += path.bend == 0 && length(path.shift) > 0 ? 1 : 0;
      } else {
        path.shift = nearestImage(path.shift, period);
      }
    }
    return count;
  });
  const std::size_t lost = totalOf(std::accumulate(straight.begin(), straight.end(), std::size_t{0}), ranks);
  if (4 * lost > pairing_.pairs()) {
    warnings_.push_back(
        "the velocities of " + withCommas(lost) + " of " + withCommas(pairing_.pairs()) +
        " particles do not lead to their next places, so those go straight. The steps lie too far "
        "apart for such motion, or Velocity Array is another quantity.");
  }
}

Vector InBetween::positionAt(double share, std::size_t particle) const {
  const Path& path = paths_[particle];
  Vector place = path.start + share * path.shift;
  if (const double rest = 1 - share; path.bend > 0) {
    place = place + path.bend * share * rest *
                        (rest * (duration_ * path.firstVelocity - path.shift) -
                         share * (duration_ * path.lastVelocity - path.shift));
  }
  return box_ ? box_->centre() + nearestImage(place - box_->centre(), box_->size()) : place;
}

Vector InBetween::velocityAt(double share, std::size_t particle) const {
  const Path& path = paths_[particle];
  const Vector blended = (1 - share) * path.firstVelocity + share * path.lastVelocity;
  if (path.bend == 0) {
    return blended;
  }
  const Vector excess = (1 / duration_) * path.shift - 0.5 * (path.firstVelocity + path.lastVelocity);
  return blended + 6 * path.bend * share * (1 - share) * excess;
}

std::vector<double> InBetween::valuesAt(double share, std::vector<double> earlier,
                                        const std::vector<double>& later, Blend blend) const {
  const std::vector<double> partners = pairing_.ofPartners(later);
  const bool fading = blend == Blend::Fading;
  forParts(partners.size(), [&](std::size_t i) {
    double& value = earlier[i];
    const double next = fading && paths_[i].goes ? 0 : partners[i];
    if (std::isnan(value) || std::isnan(next)) {
      value = std::isnan(value) ? next : value;
    } else if (value != next) {
      value = blend == Blend::Geometric && value > 0 && next > 0 ? value * std::pow(next / value, share)
                                                                 : value + share * (next - value);
    }
  });
  for (const std::uint32_t index : newcomers()) {
    earlier.push_back(fading ? share * later[index] : later[index]);
  }
  return earlier;
}

}  // namespace sph

#include "Core/Resample/Sampler.h"

#include <atomic>
#include <mutex>
#include <thread>

#include "Core/Error.h"
#include "Core/Field/Periodic.h"
#include "Core/Parallel.h"
#include "Core/Resample/BrickSums.h"
#include "Core/Tables/KernelTable.h"

namespace sph {
namespace {

RadialProfile valuesOf(const Kernel& kernel, int dimensions) {
  return {[&](double squared) { return kernel.scaleIn(dimensions) * kernel(std::sqrt(squared)); },
          formOfKernels, 5e-5, infinity};
}

RadialProfile slopesOf(const Kernel& kernel, int dimensions) {
  const auto slope = [&](double squared) {
    const double distance = std::max(std::sqrt(squared), 1e-3);
    return -kernel.scaleIn(dimensions) * kernel.slope(distance) / distance;
  };
  return {slope, formOfKernels, 1e-3, infinity};
}

Reaching joined(std::vector<Reaching> parts) {
  Reaching all = parts.empty() ? Reaching() : std::move(parts.front());
  for (std::size_t i = 1; i < parts.size(); ++i) {
    all.insert(all.end(), parts[i].begin(), parts[i].end());
  }
  return all;
}

/// The particles that reach a box, and the plane if there is one.
Reaching reachingAll(const Particles& particles, const Box& box, const std::optional<Plane>& plane) {
  return joined(mapParts(particles.size(), [&, reaches = Reach(box)](Part part) {
    Reaching found;
    for (std::size_t i = part.first; i < part.last; ++i) {
      const Particle& particle = particles[i];
      if ((!plane || std::abs(plane->heightOf(particle.position)) < particle.radius) && reaches(particle)) {
        found.push_back(static_cast<std::uint32_t>(i));
      }
    }
    return found;
  }));
}

/// Those of some particles that reach each of two boxes.
std::array<Reaching, 2> reachingEach(const Particles& particles, const Reaching& among,
                                     const std::array<Box, 2>& boxes) {
  auto parts = mapParts(among.size(), [&](Part part) {
    const Reach reachesLower(boxes[0]), reachesUpper(boxes[1]);
    std::array found{Reaching(part.last - part.first), Reaching(part.last - part.first)};
    std::uint32_t *lower = found[0].data(), *upper = found[1].data();
    for (std::size_t i = part.first; i < part.last; ++i) {
      constexpr std::size_t ahead = 16;
      __builtin_prefetch(&particles[among[std::min(i + ahead, part.last - 1)]]);
      const Particle& particle = particles[among[i]];
      *lower = *upper = among[i];
      lower += int{reachesLower(particle)};
      upper += int{reachesUpper(particle)};
    }
    found[0].resize(lower - found[0].data());
    found[1].resize(upper - found[1].data());
    return found;
  });
  std::array<std::vector<Reaching>, 2> halves;
  for (std::array<Reaching, 2>& part : parts) {
    halves[0].push_back(std::move(part[0]));
    halves[1].push_back(std::move(part[1]));
  }
  return {joined(std::move(halves[0])), joined(std::move(halves[1]))};
}

/// One pass: halves the bricks again and again, and hands each half the particles that reach it.
class Descent {
public:
  Descent(const Sampler& sampler, const Places& places, const Channels& channels,
          const std::vector<Target>& targets, const Progress& progress)
      : sampler_(sampler), places_(places), channels_(channels), targets_(targets), progress_(progress) {}

  bool run() {
    std::vector<Node> nodes(places_.bricks());
    parallelFor(nodes.size(), [&](std::size_t i) { nodes[i] = {boundsOf(i), i}; });
    nodes.erase(
        std::remove_if(nodes.begin(), nodes.end(), [](const Node& one) { return one.bounds.empty(); }),
        nodes.end());
    total_ = nodes.size();
    if (nodes.empty() || !proceeds()) {
      return !aborted_;
    }
    const Box bounds = around(nodes.data(), nodes.size());
    const std::optional<Plane> plane = sampler_.plane() ? std::nullopt : places_.plane();
    descend(nodes.data(), nodes.size(), bounds, reachingAll(sampler_.particles(), bounds, plane));
    return !aborted_;
  }

private:
  struct Node {
    Box bounds;
    std::size_t brick;
  };
  struct Worker {
    BrickSums sums;
    SpotBrick brick;
  };

  static Box around(const Node* nodes, std::size_t count) {
    Box bounds;
    std::for_each(nodes, nodes + count, [&](const Node& node) { bounds.include(node.bounds); });
    return bounds;
  }

  Box boundsOf(std::size_t brick) const {
    const Box bounds = places_.boundsOf(brick);
    if (!sampler_.plane() || bounds.empty()) {
      return bounds;
    }
    Box flattened;
    for (const Vector& corner : cornersOf(bounds)) {
      flattened.include(sampler_.plane()->nearestTo(corner));
    }
    return flattened;
  }

  bool proceeds() {
    if (progress_ && std::this_thread::get_id() == caller_ &&
        !progress_(static_cast<double>(done_) / static_cast<double>(total_))) {
      aborted_ = true;
    }
    return !aborted_;
  }

  void descend(Node* nodes, std::size_t count, const Box& bounds, Reaching reaching) {
    if (reaching.empty() || aborted_) {
      done_ += count;
      return;
    }
    if (count == 1) {
      sumBrick(*nodes, reaching);
      ++done_;
      return;
    }
    const std::size_t lower = count / 2;
    std::nth_element(nodes, nodes + lower, nodes + count,
                     [axis = bounds.longestAxis()](const Node& a, const Node& b) {
                       return a.bounds.centre()[axis] < b.bounds.centre()[axis];
                     });
    const std::array boxes{around(nodes, lower), around(nodes + lower, count - lower)};
    std::array<Reaching, 2> halves = reachingEach(sampler_.particles(), reaching, boxes);
    reaching = Reaching();
    parallelFor(2, [&](std::size_t upper) {
      descend(nodes + upper * lower, upper != 0 ? count - lower : lower, boxes[upper],
              std::move(halves[upper]));
    });
  }

  void sumBrick(const Node& node, const Reaching& reaching) {
    std::unique_ptr<Worker> worker = hire();
    SpotBrick& brick = worker->brick;
    places_.fill(node.brick, brick);
    if (const std::optional<Plane>& plane = sampler_.plane()) {
      for (Spot& spot : brick) {
        spot.position = plane->nearestTo(spot.position);
      }
    }
    if (const std::optional<Box>& box = sampler_.periodicBox()) {
      // A point on a face is inside, also after it was rounded to single precision.
      const Box inside = box->grown(2e-7 * length(box->size()));
      const auto outside = [&](const Spot& spot) { return !inside.contains(spot.position); };
      brick.erase(std::remove_if(brick.begin(), brick.end(), outside), brick.end());
    }
    worker->sums.sum(brick, node.bounds, reaching, targets_);
    const std::lock_guard lock(mutex_);
    idle_.push_back(std::move(worker));
  }

  std::unique_ptr<Worker> hire() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) {
      return std::make_unique<Worker>(Worker{{sampler_, channels_, [this] { return proceeds(); }}, {}});
    }
    std::unique_ptr<Worker> worker = std::move(idle_.back());
    idle_.pop_back();
    return worker;
  }

  const Sampler& sampler_;
  const Places& places_;
  const Channels& channels_;
  const std::vector<Target>& targets_;
  const Progress& progress_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::size_t total_ = 0;
  std::atomic<std::size_t> done_ = 0;
  std::atomic<bool> aborted_ = false;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Worker>> idle_;
};

}  // namespace

Sampler::Sampler(Particles particles, const FieldSettings& settings, const std::optional<Plane>& plane)
    : particles_(std::move(particles)),
      plane_(plane),
      periodicBox_(settings.periodicBox),
      kernel_(valuesOf(settings.table->kernel(), plane ? 2 : 3)),
      slopes_(slopesOf(settings.table->kernel(), plane ? 2 : 3)) {
  if (periodicBox_) {
    addPeriodicImages(particles_, *periodicBox_);
  }
  if (particles_.size() > std::numeric_limits<std::uint32_t>::max()) {
    throw Error("one process has more than the limit of 2^32 particles. Use more ranks.");
  }
}

bool Sampler::sum(const Places& places, const Channels& channels, const std::vector<Target>& targets,
                  const Progress& progress) const {
  return Descent(*this, places, channels, targets, progress).run();
}

}  // namespace sph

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

/// Those of `count` particles that `accepts` takes, in their order.
template <typename IndexOf, typename Accepts>
Reaching chosenAmong(std::size_t count, const IndexOf& indexOf, const Accepts& accepts) {
  std::vector<Reaching> parts = mapParts(count, [&](Part part) {
    Reaching chosen(part.last - part.first);
    std::size_t size = 0;
    for (std::size_t i = part.first; i < part.last; ++i) {
      chosen[size] = indexOf(i);
      size += accepts(chosen[size]) ? 1 : 0;
    }
    chosen.resize(size);
    return chosen;
  });
  Reaching all;
  for (Reaching& part : parts) {
    all.insert(all.end(), part.begin(), part.end());
    part = {};
  }
  return all;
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
    const Particles& particles = sampler_.particles();
    const auto accepts = [&](std::uint32_t index) {
      const Particle& particle = particles[index];
      return (!plane || std::abs(plane->heightOf(particle.position)) < particle.radius) &&
             reaches(particle, bounds);
    };
    descend(nodes.data(), nodes.size(), bounds,
            chosenAmong(
                particles.size(), [](std::size_t i) { return static_cast<std::uint32_t>(i); }, accepts));
    return !aborted_;
  }

private:
  struct Node {
    Box bounds;
    std::size_t brick;
  };
  struct Worker {
    BrickSums sums;
    Brick brick;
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

  void descend(Node* nodes, std::size_t count, const Box& bounds, const Reaching& reaching) {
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
    parallelFor(2, [&](std::size_t upper) {
      Node* first = nodes + upper * lower;
      const std::size_t size = upper != 0 ? count - lower : lower;
      const Box half = around(first, size);
      const Particle* particles = sampler_.particles().data();
      descend(first, size, half,
              chosenAmong(
                  reaching.size(), [&](std::size_t i) { return reaching[i]; },
                  [&](std::uint32_t index) { return reaches(particles[index], half); }));
    });
  }

  void sumBrick(const Node& node, const Reaching& reaching) {
    std::unique_ptr<Worker> worker = hire();
    Brick& brick = worker->brick;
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

#include "Core/Resample/Sampler.h"

#include <atomic>
#include <mutex>
#include <thread>

#include "Core/Field/Periodic.h"
#include "Core/Resample/BundleSums.h"
#include "Core/Tables/KernelTable.h"

namespace sph {
namespace {

/// A point on a face of a periodic box is inside, also after it was rounded to single precision.
constexpr double roundingAtFaces = 2e-7;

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

/// The particles that reach a box, and the plane if there is one.
Indices reachingAll(const ParticleSet& particles, const Box& box, const std::optional<Plane>& plane) {
  return particles.find(Detail::Supports, [&, reaches = Reach(box)](const Particle& particle) {
    return (!plane || std::abs(plane->heightOf(particle.position)) < particle.radius) && reaches(particle);
  });
}

/// Those of some particles that reach each of two boxes.
std::array<Indices, 2> reachingEach(const ParticleSet& particles, const Indices& among,
                                    const std::array<Box, 2>& boxes) {
  auto parts = mapParts(among.size(), [&](Part part) {
    const Reach reachesLower(boxes[0]), reachesUpper(boxes[1]);
    std::array found{Indices(part.last - part.first), Indices(part.last - part.first)};
    std::uint32_t *lower = found[0].data(), *upper = found[1].data();
    particles.forEachOf(among, part, Detail::Supports, [&](std::size_t i, const Particle& particle) {
      *lower = *upper = among[i];
      lower += int{reachesLower(particle)};
      upper += int{reachesUpper(particle)};
    });
    found[0].resize(lower - found[0].data());
    found[1].resize(upper - found[1].data());
    return found;
  });
  std::array<std::vector<Indices>, 2> halves;
  for (std::array<Indices, 2>& part : parts) {
    halves[0].push_back(std::move(part[0]));
    halves[1].push_back(std::move(part[1]));
  }
  return {concatenated(std::move(halves[0])), concatenated(std::move(halves[1]))};
}

/// One pass: halves the bundles again and again, and hands each half the particles that reach it.
class Descent {
public:
  Descent(const Sampler& sampler, const Places& places, const Summands& summands,
          const std::vector<Target>& targets, const Progress& progress)
      : sampler_(sampler), places_(places), summands_(summands), targets_(targets), progress_(progress) {}

  bool run() {
    std::vector<Node> nodes(places_.bundles());
    parallelFor(nodes.size(), [&](std::size_t i) { nodes[i] = nodeOf(i); });
    nodes.erase(
        std::remove_if(nodes.begin(), nodes.end(), [](const Node& one) { return one.bounds.empty(); }),
        nodes.end());
    total_ = nodes.size();
    if (nodes.empty() || !proceeds()) {
      return !aborted_;
    }
    const Box bounds = around(nodes.data(), nodes.size());
    const bool moved = std::any_of(nodes.begin(), nodes.end(), [](const Node& one) { return one.moved(); });
    const std::optional<Plane> plane = sampler_.plane() || moved ? std::nullopt : places_.plane();
    descend(nodes.data(), nodes.size(), bounds, reachingAll(sampler_.particles(), bounds, plane));
    return !aborted_;
  }

private:
  struct Node {
    Box bounds;
    std::size_t bundle;
    /// What brings the spots into the box of a field that repeats. It is NaN along an axis where they lie in
    /// several periods.
    Vector shift{};

    bool moved() const { return !(dot(shift, shift) == 0); }
  };
  struct Worker {
    BundleSums sums;
    SpotBundle bundle;
  };

  static Box around(const Node* nodes, std::size_t count) {
    Box bounds;
    std::for_each(nodes, nodes + count, [&](const Node& node) { bounds.include(node.bounds); });
    return bounds;
  }

  Node nodeOf(std::size_t bundle) const {
    Node node{places_.boundsOf(bundle), bundle};
    if (node.bounds.empty()) {
      return node;
    }
    if (sampler_.plane()) {
      node.bounds = sampler_.plane()->flattened(node.bounds);
    }
    for (int axis = 0; sampler_.repeats() && axis < 3; ++axis) {
      const Box& box = *sampler_.periodicBox();
      const double period = box.size()[axis], rounding = roundingAtFaces * period;
      const double shift = -period * std::floor((node.bounds.low[axis] + rounding - box.low[axis]) / period);
      const bool fits = node.bounds.high[axis] + shift <= box.high[axis] + rounding;
      node.shift[axis] = fits ? shift : missing;
      node.bounds.low[axis] = fits ? node.bounds.low[axis] + shift : box.low[axis];
      node.bounds.high[axis] = fits ? node.bounds.high[axis] + shift : box.high[axis];
    }
    return node;
  }

  bool proceeds() {
    if (progress_ && std::this_thread::get_id() == caller_ &&
        !progress_(static_cast<double>(done_) / static_cast<double>(total_))) {
      aborted_ = true;
    }
    return !aborted_;
  }

  void descend(Node* nodes, std::size_t count, const Box& bounds, Indices reaching) {
    if (reaching.empty() || aborted_) {
      done_ += count;
      return;
    }
    if (count == 1) {
      sumBundle(*nodes, reaching);
      ++done_;
      return;
    }
    const std::size_t lower = count / 2;
    std::nth_element(nodes, nodes + lower, nodes + count,
                     [axis = bounds.longestAxis()](const Node& a, const Node& b) {
                       return a.bounds.centre()[axis] < b.bounds.centre()[axis];
                     });
    const std::array boxes{around(nodes, lower), around(nodes + lower, count - lower)};
    std::array<Indices, 2> halves = reachingEach(sampler_.particles(), reaching, boxes);
    reaching = Indices();
    parallelFor(2, [&](std::size_t upper) {
      descend(nodes + upper * lower, upper != 0 ? count - lower : lower, boxes[upper],
              std::move(halves[upper]));
    });
  }

  void sumBundle(const Node& node, const Indices& reaching) {
    std::unique_ptr<Worker> worker = hire();
    SpotBundle& bundle = worker->bundle;
    places_.fill(node.bundle, bundle);
    if (const std::optional<Plane>& plane = sampler_.plane()) {
      for (Spot& spot : bundle) {
        spot.position = plane->nearestTo(spot.position);
      }
    }
    if (node.moved()) {
      for (Spot& spot : bundle) {
        const Vector image = wrapped(spot.position, sampler_.periodicBox());
        for (int axis = 0; axis < 3; ++axis) {
          spot.position[axis] =
              known(node.shift[axis]) ? spot.position[axis] + node.shift[axis] : image[axis];
        }
      }
    } else if (sampler_.periodicBox() && !sampler_.repeats()) {
      const Box inside = sampler_.withinBox();
      const auto outside = [&](const Spot& spot) { return !inside.contains(spot.position); };
      bundle.erase(std::remove_if(bundle.begin(), bundle.end(), outside), bundle.end());
    }
    worker->sums.sum(bundle, node.bounds, reaching, targets_);
    const std::lock_guard lock(mutex_);
    idle_.push_back(std::move(worker));
  }

  std::unique_ptr<Worker> hire() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) {
      return std::make_unique<Worker>(Worker{{sampler_, summands_, [this] { return proceeds(); }}, {}});
    }
    std::unique_ptr<Worker> worker = std::move(idle_.back());
    idle_.pop_back();
    return worker;
  }

  const Sampler& sampler_;
  const Places& places_;
  const Summands& summands_;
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

Sampler::Sampler(const ParticleSet& particles, const FieldSettings& settings,
                 const std::optional<Plane>& plane)
    : particles_(withPeriodicImages(particles, settings.periodicBox)),
      plane_(plane),
      periodicBox_(settings.periodicBox),
      repeats_(settings.repeat),
      kernel_(valuesOf(settings.table->kernel(), plane ? 2 : 3)),
      slopes_(slopesOf(settings.table->kernel(), plane ? 2 : 3)) {}

Sampler Sampler::of(const ParticleSet& particles) const {
  return ofImages(withPeriodicImages(particles, periodicBox_));
}

Sampler Sampler::ofImages(ParticleSet images) const {
  Sampler other = *this;
  other.particles_ = std::move(images);
  return other;
}

Box Sampler::withinBox() const {
  return periodicBox_->grown(roundingAtFaces * length(periodicBox_->size()));
}

Sampler Sampler::repeating(bool repeats) const {
  Sampler other = *this;
  other.repeats_ = repeats;
  return other;
}

bool Sampler::sum(const Places& places, const Summands& summands, const std::vector<Target>& targets,
                  const Progress& progress) const {
  return Descent(*this, places, summands, targets, progress).run();
}

}  // namespace sph

#pragma once

#include "Core/Field/Particle.h"
#include "Core/Parallel.h"
#include "Core/Particles/ParticleBlock.h"

namespace sph {

/// How many of the numbers of a `Particle` are read. The others are 0.
enum class Detail { Positions = 3, Supports = 4, Matter = 6, All = 8 };

/// Particles, as views of arrays that stay where they are. It never changes, and its copies are cheap.
///
/// Particles are counted through all blocks. Before the conventions are applied, all ranks list the same
/// blocks, also those of which they hold nothing.
class ParticleSet {
public:
  /// So many particles stay in the first-level cache.
  static constexpr std::size_t batchSize = 128;
  /// Each number of a `Particle`, in the order of its members.
  using Batch = std::array<std::array<double, batchSize>, static_cast<int>(Detail::All)>;

  ParticleSet() = default;
  /// Throws Error for 2^32 particles or more.
  explicit ParticleSet(std::vector<ParticleBlock> blocks);
  /// One block that owns them.
  ParticleSet(Particles particles);

  std::size_t size() const { return starts_.back(); }
  const std::vector<ParticleBlock>& blocks() const { return blocks_; }
  /// The block that holds a particle, and its row there.
  std::pair<const ParticleBlock&, std::size_t> locate(std::size_t index) const;
  /// Several times slower for each particle than the loops below.
  Particle operator[](std::size_t index) const;
  Particles copy() const;

  /// Calls `visit(batch, count)` in order, on this thread. Only `count` particles and the numbers of `detail`
  /// are set. With a `list`, the part is of that.
  template <typename Visit>
  void forEachBatch(Part part, Detail detail, const Visit& visit, const std::uint32_t* list = nullptr) const {
    alignas(64) Batch batch;
    while (part.first < part.last) {
      const std::size_t count = read(list, part, detail, batch);
      visit(static_cast<const Batch&>(batch), count);
      part.first += count;
    }
  }
  /// Calls `visit(index, particle)` in order, on this thread.
  template <typename Visit>
  void forEach(Part part, Detail detail, const Visit& visit) const {
    walk(nullptr, part, detail, visit);
  }
  template <typename Visit>
  void forEach(Detail detail, const Visit& visit) const {
    walk(nullptr, {0, size()}, detail, visit);
  }
  template <typename Visit>
  void forEachOnAllThreads(Detail detail, const Visit& visit) const {
    mapParts(size(), [&](Part part) {
      forEach(part, detail, visit);
      return 0;
    });
  }
  /// As `forEach`, for a part of a list, with the place in that list as the index.
  template <typename Visit>
  void forEachOf(const Indices& list, Part part, Detail detail, const Visit& visit) const {
    walk(list.data(), part, detail, visit);
  }
  /// For each part of `mapParts`, what `add(result, particle)` makes of a copy of `start`.
  template <typename Result, typename Add>
  std::vector<Result> fold(Detail detail, const Result& start, const Add& add) const {
    return mapParts(size(), [&](Part part) {
      Result result = start;
      forEach(part, detail, [&](std::size_t, const Particle& particle) { add(result, particle); });
      return result;
    });
  }
  /// The particles for which `holds(particle)`, found by all threads.
  template <typename Predicate>
  Indices find(Detail detail, const Predicate& holds) const {
    return concatenated(mapParts(size(), [&](Part part) {
      Indices found;
      forEach(part, detail, [&](std::size_t index, const Particle& particle) {
        if (holds(particle)) {
          found.push_back(static_cast<std::uint32_t>(index));
        }
      });
      return found;
    }));
  }

  /// With the same blocks. An index may be repeated.
  ParticleSet only(const Indices& kept) const;
  ParticleSet without(const Indices& dropped) const;

  using Formula = std::function<double(std::size_t index, const Particle&)>;
  /// A new array for a block without periodic images, or a constant if all results are equal.
  Numbers computed(std::size_t block, const Formula& formula) const;
  /// The same particles with other masses, or in other places.
  ParticleSet withMasses(const std::function<double(const Particle&)>& massOf) const;
  ParticleSet moved(const std::function<Vector(const Vector&)>& placeOf) const;

  /// A hash of the particles' numbers and their order.
  std::uint64_t fingerprint(Detail detail) const;

private:
  std::size_t blockOf(std::size_t index) const;
  /// Reads the first particles of a part, as far as they fit and lie in one block. Returns their number.
  std::size_t read(const std::uint32_t* list, Part part, Detail detail, Batch& batch) const;

  template <typename Visit>
  void walk(const std::uint32_t* list, Part part, Detail detail, const Visit& visit) const {
    const auto visitEach = [&](const Batch& batch, std::size_t count) {
      for (std::size_t i = 0; i < count; ++i) {
        const auto at = [&](int number) { return number < static_cast<int>(detail) ? batch[number][i] : 0; };
        visit(part.first + i, Particle{{at(0), at(1), at(2)}, at(3), at(4), at(5), at(6), at(7)});
      }
      part.first += count;
    };
    forEachBatch(part, detail, visitEach, list);
  }

  std::vector<ParticleBlock> blocks_;
  std::vector<std::size_t> starts_{0};  ///< of each block, and the end
};

}  // namespace sph

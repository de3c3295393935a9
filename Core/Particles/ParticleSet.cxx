#include "Core/Particles/ParticleSet.h"

#include "Core/Error.h"
#include "Core/LargePages.h"

namespace sph {
namespace {

/// In the order of the members of `Particle`.
constexpr std::array numbersOfParticle{
    &ParticleBlock::x,    &ParticleBlock::y,       &ParticleBlock::z,     &ParticleBlock::radius,
    &ParticleBlock::mass, &ParticleBlock::density, &ParticleBlock::value, &ParticleBlock::opacityValue};

ParticleBlock blockOwning(Particles particles) {
  const auto owner = std::make_shared<const Particles>(std::move(particles));
  ParticleBlock block;
  block.key.stored = {true, true, true};
  block.count = block.total = owner->size();
  if (!owner->empty()) {
    const auto& [at, radius, mass, density, value, opacityValue] = owner->front();
    const std::array firsts{&at.x, &at.y, &at.z, &radius, &mass, &density, &value, &opacityValue};
    for (std::size_t number = 0; number < firsts.size(); ++number) {
      block.*numbersOfParticle[number] = Numbers(firsts[number], sizeof(Particle), owner);
    }
  }
  return block;
}

std::uint64_t mixed(std::uint64_t hash, std::uint64_t bits) {
  hash = (hash ^ bits) * 0x9e3779b97f4a7c15;
  hash = (hash ^ hash >> 32) * 0xd6e8feb86659fd93;
  return hash ^ hash >> 32;
}

}  // namespace

ParticleSet::ParticleSet(std::vector<ParticleBlock> blocks) : blocks_(std::move(blocks)) {
  for (const ParticleBlock& block : blocks_) {
    starts_.push_back(size() + block.count);
  }
  if (size() > std::numeric_limits<std::uint32_t>::max()) {
    throw Error("one process has more than the limit of 2^32 particles. Use more ranks.");
  }
}

ParticleSet::ParticleSet(Particles particles) : ParticleSet(std::vector{blockOwning(std::move(particles))}) {}

std::size_t ParticleSet::blockOf(std::size_t index) const {
  return std::upper_bound(starts_.begin(), starts_.end(), index) - starts_.begin() - 1;
}

std::pair<const ParticleBlock&, std::size_t> ParticleSet::locate(std::size_t index) const {
  const std::size_t block = blockOf(index);
  return {blocks_[block], blocks_[block].rowOf(index - starts_[block])};
}

Particle ParticleSet::operator[](std::size_t index) const {
  Particle found;
  forEach({index, index + 1}, Detail::All, [&](std::size_t, const Particle& particle) { found = particle; });
  return found;
}

Particles ParticleSet::copy() const {
  Particles all;
  reserveLarge(all, size());
  forEach(Detail::All, [&](std::size_t, const Particle& particle) { all.push_back(particle); });
  return all;
}

std::size_t ParticleSet::read(const std::uint32_t* list, Part part, Detail detail, Batch& batch) const {
  const auto indexOf = [&](std::size_t i) { return list ? list[part.first + i] : part.first + i; };
  const std::size_t number = blockOf(indexOf(0)), start = starts_[number];
  const ParticleBlock& block = blocks_[number];
  Numbers::Selection rows{indexOf(0) - start, std::min(batchSize, part.last - part.first)};
  while (indexOf(rows.count - 1) >= starts_[number + 1]) {
    --rows.count;
  }
  std::array<std::uint32_t, batchSize> listed;
  if (list || block.rows) {
    for (std::size_t i = 0; i < rows.count; ++i) {
      listed[i] = static_cast<std::uint32_t>(block.rowOf(indexOf(i) - start));
    }
    rows.list = listed.data();
  }
  for (int member = 0; member < static_cast<int>(detail); ++member) {
    (block.*numbersOfParticle[member]).read(rows, batch[member].data());
  }
  for (std::size_t i = 0; block.shifts && i < rows.count; ++i) {
    for (int axis = 0; axis < 3; ++axis) {
      batch[axis][i] += (*block.shifts)[indexOf(i) - start][axis];
    }
  }
  return rows.count;
}

ParticleSet ParticleSet::only(const Indices& kept) const {
  std::vector<ParticleBlock> blocks = blocks_;
  auto first = kept.begin();
  for (std::size_t number = 0; number < blocks.size(); ++number) {
    ParticleBlock& block = blocks[number];
    const auto last = std::lower_bound(first, kept.end(), starts_[number + 1]);
    Indices rows(last - first);
    std::vector<Vector> shifts(block.shifts ? rows.size() : 0);
    for (std::size_t i = 0; first != last; ++first, ++i) {
      rows[i] = static_cast<std::uint32_t>(block.rowOf(*first - starts_[number]));
      if (block.shifts) {
        shifts[i] = (*block.shifts)[*first - starts_[number]];
      }
    }
    block.count = rows.size();
    block.rows = std::make_shared<const Indices>(std::move(rows));
    block.shifts = block.shifts ? std::make_shared<const std::vector<Vector>>(std::move(shifts)) : nullptr;
  }
  return ParticleSet(std::move(blocks));
}

ParticleSet ParticleSet::without(const Indices& dropped) const {
  if (dropped.empty()) {
    return *this;
  }
  Indices kept;
  kept.reserve(size() - dropped.size());
  auto next = dropped.begin();
  for (std::uint32_t index = 0; index < size(); ++index) {
    if (next != dropped.end() && *next == index) {
      ++next;
    } else {
      kept.push_back(index);
    }
  }
  return only(kept);
}

Numbers ParticleSet::computed(std::size_t number, const Formula& formula) const {
  const ParticleBlock& block = blocks_[number];
  if (block.count == 0) {
    return Numbers();
  }
  const std::size_t start = starts_[number];
  const auto values = std::make_shared<LargeArray<double>>(block.rowOf(block.count - 1) + 1);
  const double first = formula(start, (*this)[start]);
  const std::vector<char> varies = mapParts(block.count, [&](Part part) {
    bool differs = false;
    forEach({start + part.first, start + part.last}, Detail::All,
            [&](std::size_t index, const Particle& one) {
              const double value = (*values)[block.rowOf(index - start)] = formula(index, one);
              differs = differs || value != first;
            });
    return static_cast<char>(differs);
  });
  return std::count(varies.begin(), varies.end(), 1) > 0 ? Numbers(&(*values)[0], sizeof(double), values)
                                                         : Numbers(first);
}

ParticleSet ParticleSet::withMasses(const std::function<double(const Particle&)>& massOf) const {
  ParticleSet changed = *this;
  for (std::size_t block = 0; block < blocks_.size(); ++block) {
    changed.blocks_[block].mass =
        computed(block, [&](std::size_t, const Particle& one) { return massOf(one); });
  }
  return changed;
}

ParticleSet ParticleSet::moved(const std::function<Vector(const Vector&)>& placeOf) const {
  ParticleSet changed = *this;
  for (std::size_t block = 0; block < blocks_.size(); ++block) {
    for (int axis = 0; axis < 3; ++axis) {
      changed.blocks_[block].*numbersOfParticle[axis] =
          computed(block, [&](std::size_t, const Particle& one) { return placeOf(one.position)[axis]; });
    }
  }
  return changed;
}

std::uint64_t ParticleSet::fingerprint(Detail detail) const {
  const auto add = [detail](std::uint64_t& hash, const Particle& particle) {
    std::array<std::uint64_t, numbersOfParticle.size()> bits;
    static_assert(sizeof bits == sizeof particle);
    std::memcpy(bits.data(), &particle, sizeof bits);
    for (int number = 0; number < static_cast<int>(detail); ++number) {
      hash = mixed(hash, bits[number]);
    }
  };
  std::uint64_t whole = size();
  for (const std::uint64_t hash : fold(detail, std::uint64_t{1}, add)) {
    whole = mixed(whole, hash);
  }
  return whole;
}

}  // namespace sph

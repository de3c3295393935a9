#include "Core/Conventions/Conventions.h"

#include <set>

#include "Core/Conventions/Measures.h"
#include "Core/Conventions/Populations.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Conventions/Spacings.h"
#include "Core/Tables/BuiltInKernels.h"

namespace sph {
namespace {

/// Blocks and types usually belong to one fluid. But a code sums gas and dust apart, so the largest are also
/// tried alone.
KernelChoice chooseKernelOf(const ParticleSet& particles, const Given& given, const Ranks& ranks) {
  constexpr std::size_t mostAlone = 3;
  const auto choose = [&](const ParticleSet& some) {
    const bool withMass = std::all_of(some.blocks().begin(), some.blocks().end(),
                                      [](const ParticleBlock& block) { return block.key.stored.mass; });
    return chooseKernel(some, withMass, given, ranks);
  };
  // Two fluids in one place may also look like one with masses in other units.
  KernelChoice together = choose(particles);
  const bool isOpen = together.densityMismatch && !together.warning.empty();
  for (const Division division : {Division::ByType, Division::ByBlock, Division::ByMass}) {
    const std::vector<Population> groups =
        isOpen ? divided(particles, division, given.dimensions, ranks) : std::vector<Population>();
    for (std::size_t i = 0; groups.size() > 1 && i < std::min(groups.size(), mostAlone); ++i) {
      if (KernelChoice alone = choose(groups[i].particles());
          !alone.guessed && (together.guessed || alone.warning.empty())) {
        return alone;
      }
    }
  }
  return together;
}

/// The median of the stored densities, or 0.
double typicalDensity(const ParticleSet& particles, const Ranks& ranks) {
  constexpr std::size_t count = 256;
  return quantile(
      valuesOf(sampleOf(particles, count, ranks, [](const Particle& one) { return known(one.density); }),
               &Particle::density),
      0.5);
}

/// The estimates for each particle of a block of `withTypeAsValue`.
class BlockEstimates {
public:
  /// `extent` is that of the particles as they are now.
  BlockEstimates(const Conventions& conventions, const BlockKey& key, double extent = 0) {
    for (auto [entry, last] = conventions.estimates.equal_range(key); entry != last; ++entry) {
      all_.push_back(entry->second);
    }
    all_.resize(std::max<std::size_t>(all_.size(), 1));
    for (Estimates& estimates : all_) {
      estimates.extent = std::max(estimates.extent, extent);
    }
  }

  const std::vector<Estimates>& all() const { return all_; }
  std::size_t numberOf(const Particle& particle) const {
    std::size_t number = all_.size() - 1;
    while (number > 0 && !all_[number].kind.holds(particle)) {
      --number;
    }
    return number;
  }
  const Estimates& of(const Particle& particle) const { return all_[numberOf(particle)]; }

private:
  std::vector<Estimates> all_;
};

/// Measures the spacings of blocks that store the same, each among the particles of its own medium.
class MeasuredSpacings {
public:
  MeasuredSpacings(const ParticleSet& group, const std::vector<BlockEstimates>& estimates,
                   const Conventions& conventions, const Ranks& ranks, KeptSpacings& kept) {
    std::set<std::optional<double>> media;
    for (const BlockEstimates& ofBlock : estimates) {
      for (const Estimates& one : ofBlock.all()) {
        media.insert(one.kind.medium());
      }
    }
    for (const std::optional<double>& medium : media) {
      const auto where = [&](const auto& holds) {
        Indices found;
        for (std::size_t number = 0, start = 0; number < estimates.size();
             start += group.blocks()[number++].count) {
          const auto test = [&](const Particle& one) {
            const Estimates& own = estimates[number].of(one);
            return own.kind.medium() == medium && holds(own, one);
          };
          for (const std::uint32_t index : particlesOf(group, {number}).find(Detail::All, test)) {
            found.push_back(static_cast<std::uint32_t>(start + index));
          }
        }
        return found;
      };
      if (!ranks.any(!where(std::mem_fn(&Estimates::needsSpacing)).empty())) {
        continue;
      }
      const Indices members =
          media.size() > 1 ? where([](const auto&, const auto&) { return true; }) : Indices();
      const ParticleSet some = media.size() > 1 ? group.only(members) : group;
      std::vector<std::uint64_t> key(sizeof(Box) / sizeof(std::uint64_t));
      const Box box = conventions.periodicBox.value_or(Box());
      std::memcpy(key.data(), &box, sizeof box);
      key.insert(key.end(),
                 {some.fingerprint(Detail::Positions), static_cast<std::uint64_t>(conventions.dimensions)});
      const std::vector<double>& found = kept[{group.blocks()[0].key.stored.bits(), medium}].get(
          key, ranks,
          [&] { return spacingsOf(some, conventions.dimensions, ranks, conventions.periodicBox); });
      ofAllMedia_.resize(media.size() > 1 ? group.size() : 0);
      for (std::size_t i = 0; i < members.size(); ++i) {
        ofAllMedia_[members[i]] = found[i];
      }
      spacings_ = media.size() > 1 ? &ofAllMedia_ : &found;
    }
  }

  bool exist() const { return spacings_ != nullptr; }
  double operator[](std::size_t index) const { return spacings_ ? (*spacings_)[index] : 0; }

private:
  std::vector<double> ofAllMedia_;
  const std::vector<double>* spacings_ = nullptr;
};

/// Completes blocks that store the same.
std::vector<ParticleBlock> completed(std::vector<ParticleBlock> blocks, const Conventions& conventions,
                                     const Ranks& ranks, KeptSpacings& kept) {
  std::transform(blocks.begin(), blocks.end(), blocks.begin(), withTypeAsValue);
  const ParticleSet group(blocks);
  const Stored stored = blocks.front().key.stored;
  const double extent = stored.length ? 0 : diagonalOf(boundsOf(group, ranks));
  std::vector<BlockEstimates> estimates;
  estimates.reserve(blocks.size());
  for (const ParticleBlock& block : blocks) {
    estimates.emplace_back(conventions, block.key, extent);
  }
  const MeasuredSpacings spacings(group, stored.length ? std::vector<BlockEstimates>() : estimates,
                                  conventions, ranks, kept);

  for (std::size_t number = 0; number < blocks.size(); ++number) {
    ParticleBlock& block = blocks[number];
    const BlockEstimates& own = estimates[number];
    const auto estimated = [&](double Particle::*member) {
      return group.computed(number, [&](std::size_t index, Particle particle) {
        own.of(particle).complete(particle, conventions.choice.supportFactor, spacings[index]);
        return particle.*member;
      });
    };
    block.radius =
        stored.length ? block.radius.times(conventions.choice.supportFactor) : estimated(&Particle::radius);
    block.mass = stored.mass ? block.mass : estimated(&Particle::mass);
    // A density that the neighbours contradict is replaced.
    if (!stored.density || (spacings.exist() && stored.mass) ||
        std::any_of(own.all().begin(), own.all().end(), std::mem_fn(&Estimates::ignoresDensity))) {
      block.density = estimated(&Particle::density);
    }
    block.population = known(block.population) ? block.population : Numbers(own.all()[0].population);
  }
  return blocks;
}

}  // namespace

bool Conventions::guessed() const {
  return choice.guessed || std::any_of(estimates.begin(), estimates.end(),
                                       [](const auto& entry) { return entry.second.guessed; });
}

std::vector<std::string> Conventions::warnings() const {
  std::vector<std::string> all;
  const auto add = [&all](const std::string& warning) {
    if (!warning.empty() && std::find(all.begin(), all.end(), warning) == all.end()) {
      all.push_back(warning);
    }
  };
  add(choice.warning);
  for (const auto& entry : estimates) {
    add(entry.second.warning);
  }
  return all;
}

double Conventions::constant(double Estimates::*member) const {
  std::pair<std::size_t, double> largest;
  for (const auto& entry : estimates) {
    if (entry.second.*member > 0) {
      largest = std::max(largest, {entry.second.particles, entry.second.*member});
    }
  }
  return largest.second;
}

const Estimates* Conventions::find(const BlockKey& key, const Kind& kind) const {
  const auto [first, last] = estimates.equal_range(key);
  const auto found =
      std::find_if(first, last, [&](const auto& entry) { return entry.second.kind.matches(kind); });
  return found == last ? nullptr : &found->second;
}

void Conventions::keepKindsOf(const ParticleSet& particles, const Ranks& ranks) {
  for (const ParticleBlock& block : particles.blocks()) {
    const BlockEstimates own(*this, block.key);
    if (own.all().size() == 1 || block.total == 0) {
      continue;
    }
    std::vector<double> counts(own.all().size());
    const auto count = [&](std::vector<double>& sums, const Particle& one) { ++sums[own.numberOf(one)]; };
    for (const auto& sums :
         ParticleSet(std::vector{withTypeAsValue(block)}).fold(Detail::All, counts, count)) {
      std::transform(sums.begin(), sums.end(), counts.begin(), counts.begin(), std::plus());
    }
    ranks.reduce(counts, Reduction::Sum);
    auto entry = estimates.lower_bound(block.key);
    for (const double number : counts) {
      entry = number > 0 ? std::next(entry) : estimates.erase(entry);
    }
  }
}

Conventions findConventions(const ParticleSet& particles, const Given& given, const Ranks& ranks) {
  Conventions conventions;
  conventions.dimensions = given.dimensions;
  KernelChoice& choice = conventions.choice;
  choice.kernel = given.kernel;
  choice.supportFactor = given.supportFactor;
  BlockGroup withLength;
  for (std::size_t block = 0; block < particles.blocks().size(); ++block) {
    if (particles.blocks()[block].total > 0 && particles.blocks()[block].key.stored.length) {
      withLength.push_back(block);
    }
  }
  if (!withLength.empty() && (!given.kernel || given.supportFactor == 0)) {
    choice = chooseKernelOf(particlesOf(particles, withLength), given, ranks);
  }

  int number = 0;
  bool hasCopies = choice.ignoredCopies;
  for (const Population& population : populationsOf(particles, given.dimensions, ranks)) {
    const Stored stored = population.members.front().block.key.stored;
    Estimates estimates;
    if (!stored.all()) {
      estimates = estimate(population.particles(), stored, given, choice, ranks);
    }
    if (!stored.mass && !stored.density) {
      // A wall without arrays is taken to be as dense as the fluid beside it.
      if (const double density = estimates.constantRadius > 0 ? typicalDensity(particles, ranks) : 0;
          density > 0) {
        estimates.assumedMass = density * estimates.volumePerRadiusCubed *
                                volumeOfCube(estimates.constantRadius, given.dimensions);
      } else {
        estimates.warning += std::string(estimates.warning.empty() ? "no" : " No") +
                             " mass or density was found, so each mass is 1 and the density counts "
                             "particles. Set Mass to override.";
      }
    }
    estimates.population = number++;
    estimates.particles = population.total();
    for (const auto& [kind, block] : population.members) {
      Estimates& own = conventions.estimates.emplace(block.key, estimates)->second;
      own.kind = kind;
      own.constantMass *= kind.typical;
    }
    hasCopies = hasCopies || population.hadCopies;
  }
  for (const ParticleBlock& block : particles.blocks()) {
    conventions.countWithCopies += hasCopies ? block.total : 0;
    // A block may hold nothing but copies.
    const auto isAlike = [&](const auto& entry) {
      return entry.first.stored.bits() == block.key.stored.bits();
    };
    const auto original = std::find_if(conventions.estimates.begin(), conventions.estimates.end(), isAlike);
    if (block.total > 0 && conventions.estimates.count(block.key) == 0) {
      const BlockEstimates ofOriginals(conventions, original->first);
      for (const Estimates& estimates : ofOriginals.all()) {
        conventions.estimates.emplace(block.key, estimates);
      }
    }
  }
  // Only an empty set leaves these open.
  if (!choice.kernel) {
    choice.kernel = &builtInKernel("Cubic Spline");
  }
  if (choice.supportFactor == 0) {
    choice.supportFactor = choice.kernel->supportFactor();
  }
  return conventions;
}

ParticleSet applyConventions(const Conventions& conventions, const ParticleSet& particles, const Ranks& ranks,
                             KeptSpacings& kept) {
  std::vector<ParticleBlock> blocks = particles.blocks();
  for (const BlockGroup& group : groupsByStored(particles)) {
    auto place = group.begin();
    for (ParticleBlock& block : completed(particlesOf(particles, group).blocks(), conventions, ranks, kept)) {
      blocks[*place++] = std::move(block);
    }
  }
  return ParticleSet(std::move(blocks));
}

}  // namespace sph

#include "Core/Particles/Inventory.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Particles/Inventory.cxx"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Batch = ParticleSet::Batch;
using Tag = hn::CappedTag<double, 8>;
using WholeTag = hn::RebindToSigned<Tag>;
using Doubles = hn::Vec<Tag>;
using Wholes = hn::Vec<WholeTag>;
constexpr std::size_t lanes = hn::MaxLanes(Tag());
enum Number { Radius = 3, Mass, Density, Value, OpacityValue };

/// The lanes beyond `count` repeat the first particle.
HWY_INLINE Doubles load(const Batch& batch, int number, std::size_t first, std::size_t count) {
  return first + lanes <= count
             ? hn::LoadU(Tag(), &batch[number][first])
             : hn::IfThenElse(hn::FirstN(Tag(), count - first), hn::LoadU(Tag(), &batch[number][first]),
                              hn::Set(Tag(), batch[number][0]));
}

/// As `exponentOf`.
HWY_INLINE Wholes exponentsOf(Doubles numbers) {
  return hn::ShiftRight<52>(hn::BitCast(WholeTag(), hn::Abs(numbers))) - hn::Set(WholeTag(), 1023);
}

struct ExponentLanes {
  Wholes count, total, greatest;

  HWY_INLINE void start() {
    count = total = hn::Zero(WholeTag());
    greatest = hn::Set(WholeTag(), Exponents().greatest);
  }
  HWY_INLINE void add(hn::Mask<Tag> counts, Wholes exponents) {
    const auto mask = hn::RebindMask(WholeTag(), counts);
    count = count - hn::VecFromMask(WholeTag(), mask);
    total = total + hn::IfThenElseZero(mask, exponents);
    greatest = hn::Max(greatest, hn::IfThenElse(mask, exponents, greatest));
  }
  HWY_INLINE Exponents result() const {
    return {hn::GetLane(hn::SumOfLanes(WholeTag(), count)), hn::GetLane(hn::SumOfLanes(WholeTag(), total)),
            hn::GetLane(hn::MaxOfLanes(WholeTag(), greatest))};
  }
};

}  // namespace

bool isSoundBatch(const Batch& batch, std::size_t count, Stored stored, Detail detail) {
  const std::array checked{true, true, true, stored.length, stored.mass, stored.density, true, true};
  for (int number = 0; number < static_cast<int>(detail); ++number) {
    const Doubles least = hn::Set(Tag(), number == Radius || number == Density ? 0 : -infinity);
    auto sound = hn::FirstN(Tag(), lanes);
    for (std::size_t first = 0; checked[number] && first < count; first += lanes) {
      const Doubles some = load(batch, number, first, count);
      sound = hn::And(sound, hn::And(some > least, some < hn::Set(Tag(), infinity)));
    }
    if (!hn::AllTrue(Tag(), sound)) {
      return false;
    }
  }
  return true;
}

Inventory inventoryBatch(const Batch& batch, std::size_t count) {
  Inventory inventory;
  inventory.isValid = isSoundBatch(batch, count, {true, true, true}, Detail::All);
  const Doubles zero = hn::Zero(Tag());
  for (const int number : {0, 1, 2, int{Value}, int{OpacityValue}}) {
    Doubles low = hn::Set(Tag(), infinity), high = hn::Set(Tag(), -infinity);
    for (std::size_t first = 0; first < count; first += lanes) {
      const Doubles some = load(batch, number, first, count);
      const Doubles reach = number < Radius ? load(batch, Radius, first, count) : zero;
      low = hn::Min(low, some - reach);
      high = hn::Max(high, some + reach);
    }
    (number < Radius ? inventory.supports.low[number] : inventory.least[number - Value]) =
        hn::GetLane(hn::MinOfLanes(Tag(), low));
    (number < Radius ? inventory.supports.high[number] : inventory.greatest[number - Value]) =
        hn::GetLane(hn::MaxOfLanes(Tag(), high));
  }
  std::array<ExponentLanes, 4> sums;
  for (ExponentLanes& sum : sums) {
    sum.start();
  }
  for (std::size_t first = 0; first < count; first += lanes) {
    const Doubles mass = load(batch, Mass, first, count);
    inventory.hasMass = inventory.hasMass || !hn::AllFalse(Tag(), mass > zero);
    const auto counts = hn::AndNot(mass == zero, hn::FirstN(Tag(), std::min(lanes, count - first)));
    const Wholes radius = exponentsOf(load(batch, Radius, first, count));
    const Wholes peak = exponentsOf(mass) - radius - radius - radius;
    const Wholes weight = peak - exponentsOf(load(batch, Density, first, count));
    sums[0].add(counts, peak);
    sums[1].add(counts, weight);
    for (const int field : {0, 1}) {
      const Doubles value = load(batch, Value + field, first, count);
      sums[2 + field].add(hn::AndNot(value == zero, counts), weight + exponentsOf(value));
    }
  }
  for (std::size_t sum = 0; sum < sums.size(); ++sum) {
    inventory.sums[sum] = sums[sum].result();
  }
  return inventory;
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(isSoundBatch);
HWY_EXPORT(inventoryBatch);

void Inventory::include(const Inventory& other) {
  isValid = isValid && other.isValid;
  hasMass = hasMass || other.hasMass;
  supports.include(other.supports);
  for (std::size_t field = 0; field < least.size(); ++field) {
    least[field] = std::min(least[field], other.least[field]);
    greatest[field] = std::max(greatest[field], other.greatest[field]);
  }
  for (std::size_t sum = 0; sum < sums.size(); ++sum) {
    const Exponents& more = other.sums[sum];
    sums[sum] = {sums[sum].count + more.count, sums[sum].total + more.total,
                 std::max(sums[sum].greatest, more.greatest)};
  }
}

std::vector<Inventory> inventoriesOf(const ParticleSet& particles) {
  return mapParts(particles.size(), [&](Part part) {
    Inventory inventory;
    particles.forEachBatch(part, Detail::All, [&](const ParticleSet::Batch& batch, std::size_t count) {
      inventory.include(HWY_DYNAMIC_DISPATCH(inventoryBatch)(batch, count));
    });
    return inventory;
  });
}

bool isSound(const ParticleSet& particles, Stored stored, Detail detail) {
  const std::vector<char> sound = mapParts(particles.size(), [&](Part part) {
    bool all = true;
    particles.forEachBatch(part, detail, [&](const ParticleSet::Batch& batch, std::size_t count) {
      all = all && HWY_DYNAMIC_DISPATCH(isSoundBatch)(batch, count, stored, detail);
    });
    return static_cast<char>(all);
  });
  return std::count(sound.begin(), sound.end(), 0) == 0;
}

}  // namespace sph
#endif

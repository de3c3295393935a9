#include <gmock/gmock.h>
#include <hwy/targets.h>

#include <numeric>

#include "Core/Error.h"
#include "Core/Field/Periodic.h"
#include "Core/Particles/Inventory.h"
#include "Core/Particles/Validation.h"
#include "Core/Random.h"

namespace sph {
namespace {

using testing::ElementsAre;
using Doubles = std::vector<double>;

/// Complete particles along x.
ParticleBlock rowOf(const Doubles& places) {
  ParticleBlock block;
  block.count = places.size();
  block.x = Numbers(places);
  block.radius = block.mass = block.density = Numbers(1);
  return block;
}

template <typename Pick>
Doubles each(const ParticleSet& particles, const Pick& pick) {
  Doubles found;
  particles.forEach(Detail::All,
                    [&](std::size_t, const Particle& one) { found.push_back(std::invoke(pick, one)); });
  return found;
}

double xOf(const Particle& particle) {
  return particle.position.x;
}

TEST(ParticleSet, ReadsAnyTypeAndStrideWhereItLies) {
  struct Record {
    float x;
    std::int16_t mass;
    std::uint64_t density;
  };
  std::vector<Record> records{{0.5F, -3, 7}, {1.5F, 4, std::uint64_t{1} << 40}};
  const Doubles backwards{20, 10};
  ParticleBlock block = rowOf({0, 0});
  block.x = Numbers(&records[0].x, sizeof(Record));
  block.mass = Numbers(&records[0].mass, sizeof(Record));
  block.density = Numbers(&records[0].density, sizeof(Record));
  block.radius = Numbers(&backwards[1], -8).times(2);
  const ParticleSet particles(std::vector<ParticleBlock>{block});
  records[1].x = 2.5;
  EXPECT_THAT(each(particles, xOf), ElementsAre(0.5, 2.5));
  EXPECT_THAT(each(particles, &Particle::mass), ElementsAre(-3, 4));
  EXPECT_THAT(each(particles, &Particle::density), ElementsAre(7, 0x1p40));
  EXPECT_THAT(each(particles, &Particle::radius), ElementsAre(20, 40));
}

TEST(ParticleSet, SelectsAcrossBlocksOfAnySize) {
  std::vector<ParticleBlock> blocks;
  double next = 0;
  for (const int size : {0, 1, 127, 0, 129, 70000, 0}) {
    Doubles places(size);
    std::iota(places.begin(), places.end(), next);
    blocks.push_back(rowOf(places));
    next += size;
  }
  const auto multiplesOf = [](const ParticleSet& some, double step) {
    return some.find(Detail::Positions, [=](const Particle& one) { return std::fmod(xOf(one), step) == 0; });
  };
  const ParticleSet all(blocks), odd = all.without(multiplesOf(all, 2)), kept = odd.only(multiplesOf(odd, 3));
  Doubles expected;
  for (int place = 3; place < next; place += 6) {
    expected.push_back(place);
  }
  EXPECT_EQ(each(kept, xOf), expected);
  EXPECT_EQ(each(kept.withMasses(xOf), &Particle::mass), expected);
  EXPECT_EQ(xOf(kept[1000]), 6003);
}

TEST(ParticleSet, HasPeriodicImagesThatKeepTheirAttributes) {
  ParticleBlock block = rowOf({0.5, 5, 25});
  block.y = block.z = Numbers(5);
  block.attributes = {{"ID", {Numbers(Doubles{1, 2, 3})}}};
  const ParticleSet images = withPeriodicImages(ParticleSet(std::vector{block}), Box{{}, {10, 10, 10}});
  std::vector<std::pair<double, double>> found;
  images.forEach(Detail::Positions, [&](std::size_t index, const Particle& image) {
    const auto [holder, row] = images.locate(index);
    found.emplace_back(holder.attributes[0].components[0][row], xOf(image));
  });
  EXPECT_THAT(found, testing::UnorderedElementsAre(std::pair(1, 0.5), std::pair(1, 10.5), std::pair(2, 5),
                                                   std::pair(3, 5)));
}

TEST(Validation, CountsEachParticleByItsFirstFault) {
  ParticleBlock block = rowOf({0, missing, 2, 3, 4, 5});
  block.radius = Numbers(Doubles{1, 0, 0, 1, missing, 1});
  block.density = Numbers(Doubles{1, 1, -1, -1, 1, 1});
  const auto [particles, skipped] = validated({block}, {});
  EXPECT_THAT(each(particles, xOf), ElementsAre(0, 5));
  EXPECT_EQ(particles.blocks()[0].total, 2U);
  EXPECT_EQ(skipped.warning({"h"}, {}),
            "4 of 6 particles are skipped: 1 with a smoothing length of 0 or less in \"h\"; 1 with a density "
            "of 0 or less; 2 with a value that is not finite.");
}

TEST(Validation, FindsNoFaultInWhatAWholeBlockLacks) {
  ParticleBlock block = rowOf({0, 1});
  block.radius = block.density = Numbers(missing);
  const ParticleSet particles = validated({block}, {}).particles;
  EXPECT_EQ(particles.size(), 2U);
  EXPECT_EQ(particles.blocks()[0].key.stored.bits(), (Stored{false, true, false}.bits()));
}

TEST(Inventory, FindsWhatAPlainLoopDoesOnEveryInstructionSet) {
  Random random(1);
  Particles particles(131);  // no multiple of any vector or batch
  Box supports;
  double greatest = -infinity;
  std::int64_t exponents = 0;
  for (Particle& one : particles) {
    one = {random.normalVector(), random.uniform(), std::exp(9 * random.normal()), 4, random.normal()};
    supports.include(one.position, one.radius);
    greatest = std::max(greatest, one.value);
    exponents += std::ilogb(one.mass) - 3 * std::ilogb(one.radius) - 2 + std::ilogb(one.value);
  }
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    const Inventory inventory = inventoriesOf(particles).at(0);
    EXPECT_TRUE(inventory.isValid && inventory.hasMass);
    EXPECT_EQ(length(inventory.supports.low - supports.low) + length(inventory.supports.high - supports.high),
              0);
    EXPECT_EQ(inventory.greatest[0], greatest);
    EXPECT_THAT((std::array{inventory.sums[2].count, inventory.sums[2].total, inventory.sums[3].count}),
                ElementsAre(131, exponents, 0));
    for (const auto& [member, fault] : {std::pair(&Particle::radius, 0.0),
                                        {&Particle::mass, missing},
                                        {&Particle::density, -1.0},
                                        {&Particle::opacityValue, -infinity}}) {
      Particles faulty = particles;
      faulty.back().*member = fault;
      EXPECT_FALSE(inventoriesOf(faulty).at(0).isValid);
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(FieldChoice, TakesAComponentAMagnitudeOrTheDensity) {
  ParticleBlock with = rowOf({0, 1, 2}), without = rowOf({3});
  with.attributes = {{"v", {Numbers(Doubles{3, -5, infinity}), Numbers(Doubles{-4, 12, 1})}}};
  without.density = Numbers(9);
  const ParticleSet all(std::vector<ParticleBlock>{with, without});
  Skipped skipped;
  const ParticleSet speeds = withField(all, {"v", Attribute::magnitude, ""}, skipped);
  EXPECT_THAT(each(speeds, &Particle::value), ElementsAre(5, 13));
  EXPECT_THAT((std::array{skipped.notFinite, skipped.withoutArray}), ElementsAre(1, 1));
  EXPECT_THAT(each(withField(all, {"v", 1, ""}, skipped), &Particle::value), ElementsAre(-4, 12, 1));
  EXPECT_THAT(each(withField(all, {}, skipped), &Particle::value), ElementsAre(1, 1, 1, 9));
  EXPECT_THAT(each(withField(all, {"", 0, "v"}, skipped), &Particle::opacityValue), ElementsAre(5, 13));
  EXPECT_THROW(withField(all, {"v", 2, ""}, skipped), Error);
}

}  // namespace
}  // namespace sph

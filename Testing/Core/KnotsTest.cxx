#include <gtest/gtest.h>
#include <hwy/highway.h>
#include <rapidcheck/gtest.h>

#include <random>

#include "Core/Cpu/MergingSweep.h"
#include "Core/Field/Configurations.h"
#include "Core/Field/PlainSweep.h"
#include "Core/Tables/KernelTable.h"

namespace sph {
namespace {

/// A table of arbitrary numbers: knots have to cancel whatever it holds.
LookupTable randomTable(int pieces, int order, std::mt19937& random) {
  LookupTable table{pieces, order, 8, {}};
  std::uniform_real_distribution<float> share(0, 1);
  for (int knot = 0; knot < table.entries * table.knotsPerSide(); ++knot) {
    table.rows.push_back((static_cast<float>(knot % table.knotsPerSide()) + share(random)) / 2);
    for (int d = 1; d < table.knotLength(); ++d) {
      table.rows.push_back(d <= order ? 4 * share(random) - 2 : 0);
    }
  }
  return table;
}

std::vector<Contribution> randomContributions(int count, int quantaPerCell, int bits, std::mt19937& random) {
  std::uniform_real_distribution<float> share(0, 0.999F);
  const auto cell = static_cast<float>(quantaPerCell);
  std::vector<Contribution> contributions(count);
  for (Contribution& contribution : contributions) {
    contribution = {share(random), std::llrint((80 * share(random) - 8) * cell),
                    (6 + 6 * share(random)) * cell, std::ldexp(2 * share(random) - 1, bits - 2)};
  }
  return contributions;
}

/// The sum of the knots' polynomials at one place, by Horner's rule alone.
template <typename Word>
Word sumAt(const std::vector<Knot<Word>>& knots, std::int64_t place) {
  Word sum = 0;
  for (const Knot<Word>& knot : knots) {
    Word value = 0;
    for (int d = maxOrder; d >= 0 && knot.position <= place; --d) {
      value = value * static_cast<Word>(place - knot.position) + knot.difference[d];
    }
    sum += value;
  }
  return sum;
}

Configuration anyConfiguration() {
  return {*rc::gen::resize(100, rc::gen::inRange(1, maxPieces + 1)),
          *rc::gen::resize(100, rc::gen::inRange(1, maxOrder + 1)), *rc::gen::element(32, 64, 96, 128)};
}

RC_GTEST_PROP(Knots, OfOneParticleAreEvenAndCancelExactly, (unsigned seed)) {
  std::mt19937 random(seed);
  const Configuration configuration = anyConfiguration();
  const LookupTable table = randomTable(configuration.pieces, configuration.order, random);
  const Contribution particle =
      randomContributions(1, 1 << random() % 20, configuration.integerBits, random)[0];
  withWord(configuration.integerBits, [&](auto zero) {
    std::vector<Knot<decltype(zero)>> knots(configuration.pieces + 1);
    makeKnots(table, particle, knots.data());
    for (int i = 0; i <= maxOrder; ++i) {
      const auto offset = static_cast<std::int64_t>(particle.radius) * i / maxOrder;
      RC_ASSERT((sumAt(knots, particle.centre + offset) == sumAt(knots, particle.centre - offset)) == true);
      RC_ASSERT((sumAt(knots, knots.back().position + i) == zero) == true);
    }
  });
}

RC_GTEST_PROP(PlainSweep, GivesTheSumOfTheKnotsAndEndsAtZero, (unsigned seed)) {
  std::mt19937 random(seed);
  const Configuration configuration = anyConfiguration();
  const LookupTable table = randomTable(configuration.pieces, configuration.order, random);
  const auto particles =
      randomContributions(*rc::gen::inRange(0, 300), 100, configuration.integerBits, random);
  withWord(configuration.integerBits, [&](auto zero) {
    std::vector<Knot<decltype(zero)>> knots(particles.size() * (table.pieces + 1));
    for (std::size_t i = 0; i < particles.size(); ++i) {
      makeKnots(table, particles[i], &knots[i * (table.pieces + 1)]);
    }
    PlainSweep<decltype(zero)> sweep(table, particles);
    for (int place = -2000; place < 7000; place += 311) {
      RC_ASSERT((sweep.at(place)[0] == sumAt(knots, place)) == true);
    }
    RC_ASSERT(sweep.closes());
  });
}

/// One slab through the tuned sweep.
struct MergedSlab {
  MergedSlab(const Configuration& configuration, const SweepSetup& setup,
             const std::vector<Contribution>& particles)
      : sweep(mergingSweep(configuration)) {
    for (const Contribution& particle : particles) {
      hits->missSquared[hits->count] = particle.missSquared;
      hits->centre[hits->count] = static_cast<float>(particle.centre);
      hits->radius[hits->count] = particle.radius;
      hits->amplitude[0][hits->count++] = particle.amplitude;
    }
    sweep.addKnots(setup, *hits, 0, bins);
  }

  MergingSweep sweep;
  std::unique_ptr<Hits> hits = std::make_unique<Hits>();
  Bins bins{};
  ChannelReadings readings{};
};

template <typename Word>
void expectThePlainIntegers(const Configuration& configuration, int quantaPerCell, std::mt19937& random) {
  const int bits = configuration.integerBits;
  const LookupTable table = randomTable(configuration.pieces, configuration.order, random);
  const SweepSetup setup{table, quantaPerCell, std::ldexp(1.0, -bits), bits};
  const auto particles = randomContributions(203, quantaPerCell, bits, random);
  MergedSlab slab(configuration, setup, particles);
  EXPECT_TRUE(slab.sweep.read(setup, slab.bins, slab.readings));

  PlainSweep<Word> plain(table, particles);
  for (int i = 0; i <= windowCells; ++i) {
    Polynomial<Word> tuned{};
    for (int d = 0; d <= configuration.order; ++d) {
      tuned[d] = static_cast<Word>(slab.sweep.coefficient(slab.bins, i, d));
    }
    advance(tuned, configuration.order, std::int64_t{i} * quantaPerCell);
    ASSERT_TRUE(tuned == plain.at(std::int64_t{i} * quantaPerCell)) << "reading " << i;
    ASSERT_FLOAT_EQ(slab.readings.value[i], signedValue(tuned[0], bits) * setup.readingScale);
    ASSERT_FLOAT_EQ(slab.readings.slope[i], signedValue(tuned[1], bits) * setup.readingScale * quantaPerCell);
  }
}

TEST(MergingSweep, GivesThePlainSweepsIntegersOnEveryInstructionSet) {
  std::mt19937 random(1);
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    for (const Configuration& configuration : allConfigurations(*builtInTable("Cubic Spline"))) {
      for (const int quantaPerCell : {1, 37, maxQuantaPerCell - 1}) {
        SCOPED_TRACE(testing::Message() << hwy::TargetName(target) << " K=" << configuration.pieces << " D="
                                        << configuration.order << " bits=" << configuration.integerBits
                                        << " quanta=" << quantaPerCell);
        withWord(configuration.integerBits, [&](auto zero) {
          expectThePlainIntegers<decltype(zero)>(configuration, quantaPerCell, random);
        });
      }
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(MergingSweep, NoticesADamagedBin) {
  std::mt19937 random(1);
  for (const int bits : {32, 64, 128}) {
    const LookupTable table = randomTable(4, 3, random);
    const SweepSetup setup{table, 50, 1e-30, bits};
    MergedSlab slab({4, 3, bits}, setup, randomContributions(20, 50, bits, random));
    slab.bins.bytes[slab.sweep.usedBytes / 2] ^= 1U;
    EXPECT_FALSE(slab.sweep.read(setup, slab.bins, slab.readings)) << bits;
  }
}

}  // namespace
}  // namespace sph

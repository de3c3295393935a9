#include <gtest/gtest.h>
#include <hwy/highway.h>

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

/// Calls `check` with a thousand random configurations and tables, and a zero of each one's word.
template <typename Check>
void forRandomTables(const Check& check) {
  for (unsigned seed = 0; seed < 1000 && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const auto upTo = [&](int most) { return 1 + static_cast<int>(random() % most); };
    const Configuration configuration{upTo(maxPieces), upTo(maxOrder), 32 * upTo(4)};
    const LookupTable table = randomTable(configuration.pieces, configuration.order, random);
    withWord(configuration.integerBits,
             [&](auto zero) { check(table, configuration.integerBits, random, zero); });
  }
}

TEST(Knots, OfOneParticleAreEvenAndCancelExactly) {
  forRandomTables([](const LookupTable& table, int bits, std::mt19937& random, auto zero) {
    const Contribution particle = randomContributions(1, 1 << random() % 20, bits, random)[0];
    std::vector<Knot<decltype(zero)>> knots(table.pieces + 1);
    makeKnots(table, particle, knots.data());
    for (int i = 0; i <= maxOrder; ++i) {
      const auto offset = static_cast<std::int64_t>(particle.radius) * i / maxOrder;
      ASSERT_TRUE(sumAt(knots, particle.centre + offset) == sumAt(knots, particle.centre - offset));
      ASSERT_TRUE(sumAt(knots, knots.back().position + i) == zero);
    }
  });
}

TEST(PlainSweep, GivesTheSumOfTheKnotsAndEndsAtZero) {
  forRandomTables([](const LookupTable& table, int bits, std::mt19937& random, auto zero) {
    const auto particles = randomContributions(static_cast<int>(random() % 300), 100, bits, random);
    std::vector<Knot<decltype(zero)>> knots(particles.size() * (table.pieces + 1));
    for (std::size_t i = 0; i < particles.size(); ++i) {
      makeKnots(table, particles[i], &knots[i * (table.pieces + 1)]);
    }
    PlainSweep<decltype(zero)> sweep(table, particles);
    for (int place = -2000; place < 7000; place += 311) {
      ASSERT_TRUE(sweep.at(place)[0] == sumAt(knots, place));
    }
    ASSERT_TRUE(sweep.closes());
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

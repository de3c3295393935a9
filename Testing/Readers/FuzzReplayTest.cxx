#include <gtest/gtest.h>

#include <random>

#include "Testing/Readers/Fuzzing.h"

namespace sph::readers::test {
namespace {

TEST(FuzzReplay, AcceptsTheSeedsAndSurvivesTheirMutations) {
  for (const FuzzTarget& target : fuzzTargets()) {
    SCOPED_TRACE(target.name);
    for (const std::string& seed : target.seeds) {
      EXPECT_TRUE(exercise(target, seed));
    }
    std::mt19937 random(1);
    const bool isText = target.isHdf5 || target.format == &tipsyText || target.format == &textTable ||
                        target.format == &lammpsDump;
    int refused = 0;
    const int runs = target.isHdf5 ? 150 : 1000;
    for (int run = 0; run < runs; ++run) {
      std::string input = target.seeds[run % target.seeds.size()];
      for (int change = 0; change <= run % 3; ++change) {
        const std::size_t at = random() % input.size();
        input[at] = isText ? "0123456789 -e\n"[random() % 14] : static_cast<char>(random());
      }
      refused += exercise(target, input) ? 0 : 1;
    }
    EXPECT_GT(refused, 0);
    EXPECT_LT(refused, runs);
  }
}

}  // namespace
}  // namespace sph::readers::test

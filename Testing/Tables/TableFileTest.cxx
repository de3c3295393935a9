#include <sys/stat.h>

#include <cmath>
#include <random>

#include "Core/Tables/KernelTable.h"
#include "Testing/Tables/Support.h"
#include "Testing/Tables/TableFuzzer.h"

namespace sph {
namespace {

using namespace std::string_literals;

/// A file of format version 1, spelled out from docs/tables.md. Every later release must read it.
const std::string versionOne = reseal(
    "SPHTABLE\1\0\0\0????"
    "\4\0\0\0Cone\0\0\0\0\0\0\0\x40"                           // Support factor 2.
    "\1\0\0\0\0\0\0\0\0\0\xF0\x3F"                             // One piece, ending at 1,
    "\2\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xF0\x3F"             // which is 0 + (1 - u).
    "\1\0\0\0\4\0\0\0\3\0\0\0\0\0\0\0\0\0\xC0\x3F"             // K = 4, D = 3, E = 1/8.
    "\1\0\0\0\0\0\0\0\0\0\xE0\x3F\0\0\0\0\0\0\xE8\x3F????"s);  // Knots at 1/2 and 3/4.

auto parsing(const std::string& bytes) {
  return [=] { parseTable(bytes, "test.sphtable"); };
}

using TableFile = ScratchFolder;

TEST_F(TableFile, OfVersionOneIsRead) {
  const auto table = readTable(write("cone.sphtable", versionOne));
  EXPECT_EQ(table->kernel().name(), "Cone");
  EXPECT_EQ(table->kernel().supportFactor(), 2);
  EXPECT_NEAR(table->kernel()(0.25), 0.75 * 3 / M_PI, 1e-14);
  EXPECT_EQ(table->approximationError(4, 3), 0.125);
  EXPECT_THAT(table->knots(4, 3).fractions, testing::ElementsAre(testing::ElementsAre(0.5, 0.75)));
  EXPECT_FALSE(table->has(4, 4));
  EXPECT_THAT([&] { table->approximationError(4, 4); }, failsWith("among (4, 3)."));
}

TEST_F(TableFile, KeepsEveryKnot) {
  const auto table = builtInTable("Quintic Spline");
  const auto copy = parseTable(serializeTable(*table), "copy");
  for (const OptimalKnots& knots : table->configurations()) {
    EXPECT_EQ(copy->knots(knots.pieces, knots.order).fractions, knots.fractions);
    EXPECT_EQ(copy->approximationError(knots.pieces, knots.order), knots.error);
  }
}

TEST_F(TableFile, CutAnywhereIsCalledTruncated) {
  for (std::size_t length = 0; length < versionOne.size(); ++length) {
    EXPECT_THAT(parsing(versionOne.substr(0, length)), failsWith("it is truncated")) << length;
  }
  EXPECT_THAT(parsing(versionOne + "\n"), failsWith("too long"));
}

TEST_F(TableFile, WithAnyBitFlippedIsRefused) {
  for (std::size_t bit = 0; bit < 8 * versionOne.size(); ++bit) {
    std::string bytes = versionOne;
    bytes[bit / 8] ^= 1 << bit % 8;
    EXPECT_THAT(parsing(bytes), failsWith(bit / 8 < 16 ? "test.sphtable" : "checksum")) << bit;
  }
}

TEST_F(TableFile, WithARightChecksumOverWrongContentsIsRefused) {
  const auto patched = [](std::size_t offset, const std::string& patch) {
    return parsing(reseal(std::string(versionOne).replace(offset, patch.size(), patch)));
  };
  EXPECT_THAT(patched(0, "x,y,z"), failsWith("not a kernel table"));
  EXPECT_THAT(patched(8, "\2"), failsWith("format version 2"));
  for (const std::size_t count : {16, 32, 44, 64, 84}) {
    EXPECT_THAT(patched(count, "\xFF\xFF\xFF\xFF"), failsWith("ends in the middle of a field")) << count;
  }
  EXPECT_THAT(patched(68, "\5"), failsWith("K = 5, D = 3 is not a configuration"));
  EXPECT_THAT(patched(82, "\xFF\xFF"), failsWith("not between 0 and 1"));
  EXPECT_THAT(patched(94, "\xF0"), failsWith("do not rise"));
  EXPECT_THAT(parsing(reseal(versionOne + "more")), failsWith("bytes follow"));
}

TEST_F(TableFile, ThatCannotBeReadSaysWhy) {
  const auto reading = [this](const std::string& name) { return [=] { readTable(path(name)); }; };
  ASSERT_EQ(mkfifo(path("pipe").c_str(), 0600), 0);
  std::filesystem::resize_file(write("huge", versionOne), 5 << 20);
  EXPECT_THAT(reading("absent"), failsWith("No such file"));
  EXPECT_THAT(reading(""), failsWith("directory"));
  EXPECT_THAT(reading("pipe"), failsWith("not a regular file"));
  EXPECT_THAT(reading("huge"), failsWith("limit of 4 MiB"));
}

TEST_F(TableFile, SurvivesSeededMutationsInTheFuzzer) {
  std::mt19937 random(7);
  int accepted = 0;
  constexpr int trials = 2000;
  for (int trial = 0; trial < trials; ++trial) {
    std::string bytes = versionOne;
    for (int change = 0; change <= trial % 4; ++change) {
      const std::size_t offset = random() % bytes.size();
      bytes[offset] = static_cast<char>(random());
    }
    LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
    accepted += testing::Value(parsing(reseal(bytes)), testing::Throws<Error>()) ? 0 : 1;
  }
  EXPECT_THAT(accepted, testing::AllOf(testing::Gt(trials / 20), testing::Lt(trials / 2)));
}

}  // namespace
}  // namespace sph

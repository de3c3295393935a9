#include <cmath>
#include <fstream>

#include "Core/Error.h"
#include "Testing/Readers/Bytes.h"
#include "Testing/Readers/Support.h"

namespace sph::readers::test {
namespace {

/// Format 1 with any blocks. The gas is a lattice of 10 x 10 x 10, whose spacing grows by `growth` along it.
struct Unlabelled {
  static constexpr std::size_t gas = 1000;
  static constexpr double gasMass = 0.25;
  double growth = 0.1;
  std::uint32_t stars = 0;
  bool massesInHeader = false;
  double leastRoom = 0;  ///< a floor on the smoothing length, below which the density does not follow

  double place(std::size_t i, std::size_t axis) const {
    const std::size_t step = i / std::array{1, 10, 100}[axis] % 10;
    return growth == 0 ? static_cast<double>(step) : std::exp(growth * static_cast<double>(step)) / growth;
  }
  double room(std::size_t i) const {
    return growth == 0 ? 1
                       : std::max(leastRoom, std::pow(growth, 3) * place(i, 0) * place(i, 1) * place(i, 2));
  }
  double valueOf(const std::string& block, std::size_t i) const {
    const auto number = static_cast<double>(i);
    return block == "MASS"   ? gasMass
           : block == "RHO"  ? gasMass / room(i)
           : block == "HSML" ? 2.4 * std::cbrt(room(i))
           : block == "U"    ? 30 * std::pow(room(i), -2.0 / 3)
           : block == "NE"   ? 1.1
           : block == "SFR"  ? 0
                             : 0.011 + 0.01 * std::sin(number * number);
  }

  std::string bytes(const std::vector<std::string>& blocks) const {
    Bytes out, header;
    const double table = massesInHeader ? gasMass : 0;
    header.put<std::uint32_t>(gas).put(0).put(0).put(0).put(stars).put(0);
    header.put(table).put(0.0).put(0.0).put(0.0).put(table).data.resize(256);
    out.record(header);
    for (const std::string& name : blocks) {
      Bytes block;
      const bool forAll =
          name == "POS" || name == "VEL" || name == "HALF" || name == "ID" || name == "MASS" || name == "Z";
      for (std::size_t i = name == "AGE" ? gas : 0; i < gas + (forAll || name == "AGE" ? stars : 0); ++i) {
        if (name == "POS" || name == "VEL") {
          block.real(place(i, 0), false).real(place(i, 1), false).real(place(i, 2), false);
        } else if (name == "HALF") {
          block.text("", 6);
        } else {
          name == "ID" ? block.put<std::uint32_t>(i + 1) : block.real(valueOf(name, i), false);
        }
      }
      block.data = name == "CHEM" ? Bytes().text("Fe,Mg", 256).data : name == "NONE" ? "" : block.data;
      if (!block.data.empty() || name == "NONE") {
        out.record(block);
      }
    }
    return out.data;
  }
};

class GadgetOrder : public testing::Test {
protected:
  Particles read(const std::vector<std::string>& blocks, const std::vector<std::string>& names = {}) const {
    return Snapshot(folder.write("snap", file.bytes(blocks)), {Depth::Arrays, {}, names}).read({});
  }
  void expect(const Particles& particles, const std::string& array, const std::string& block) const {
    expectScalars(particles, array, numbered(0, Unlabelled::gas),
                  [&](std::size_t i) { return file.valueOf(block, i); });
  }
  void expectAll(const Particles& particles) const {
    expect(particles, "Mass", "MASS");
    expect(particles, "Density", "RHO");
    expect(particles, "SmoothingLength", "HSML");
  }

  const Folder folder;
  Unlabelled file;
};

TEST_F(GadgetOrder, IsToldByTheValues) {
  const std::vector<std::vector<std::string>> orders{
      {"POS", "VEL", "ID", "MASS", "U", "AGE", "Z", "RHO", "NE", "NH", "HSML", "SFR"},
      {"POS", "VEL", "ID", "MASS", "U", "NE", "SFR", "RHO", "Z", "HSML"},
      {"POS", "VEL", "ID", "MASS", "U", "HSML", "RHO"},
      {"POS", "VEL", "ID", "MASS", "RHO", "HSML"},
      {"POS", "MASS", "U", "RHO", "HSML"},
      {"CHEM", "POS", "VEL", "ID", "MASS", "U", "RHO", "HSML"}};
  for (unsigned variant = 0; variant < 8; ++variant) {
    file = {variant & 1U ? 0.1 : 0, variant & 2U ? 70U : 0U, (variant & 4U) != 0};
    for (const std::vector<std::string>& order : orders) {
      SCOPED_TRACE(testing::PrintToString(std::pair(variant, order)));
      const Particles gas = read(order);
      expectAll(gas);
      EXPECT_EQ(gas.warnings, std::vector<std::string>{});
      if (std::count(order.begin(), order.end(), "U") > 0) {
        expect(gas, "U", "U");
      } else {
        EXPECT_EQ(gas.arrays.count("U"), 0U);
      }
    }
  }
}

TEST_F(GadgetOrder, IsToldWhereMostOfTheGasIsAtTheFloorOfItsSmoothingLength) {
  file = {1, 0, false, std::exp(17.5)};
  expectAll(read({"POS", "VEL", "ID", "MASS", "U", "RHO", "NE", "HSML"}));
  expectAll(read({"POS", "VEL", "ID", "MASS", "U", "Z", "RHO", "HSML"}));
}

TEST_F(GadgetOrder, HasADensityWithoutSmoothingLengthsOnlyIfThePositionsAgree) {
  expect(read({"POS", "VEL", "ID", "MASS", "U", "Z", "RHO"}), "Density", "RHO");
  const Particles gas = read({"POS", "VEL", "ID", "MASS", "U", "Z", "NE"});
  EXPECT_EQ(gas.arrays.count("Density") + gas.arrays.count("SmoothingLength"), 0U);
  EXPECT_TRUE(warnsOnce(gas.warnings, "name the blocks in Column Names"));
}

TEST_F(GadgetOrder, MayHaveAnEmptyBlockOfMassesOrVelocitiesOfHalfPrecision) {
  file.massesInHeader = true;
  expectAll(read({"POS", "VEL", "ID", "NONE", "U", "RHO", "HSML"}));
  const Particles gas = read({"POS", "HALF", "ID", "U", "RHO", "HSML"});
  expectAll(gas);
  EXPECT_TRUE(warnsOnce(gas.warnings, "half precision"));
}

TEST_F(GadgetOrder, FollowsTheUsersNamesBeforeAndAfterStarsForm) {
  const std::vector<std::string> order{"POS", "VEL", "ID", "MASS", "U", "AGE", "Z", "RHO", "NE", "HSML"};
  for (file.stars = 0; file.stars < 100; file.stars += 70) {
    const Particles gas = read(order, {"HEAD", "pos", "VEL", "ID", "MASS", "Heat", "AGE", "Z", "rho"});
    expectAll(gas);
    expect(gas, "Heat", "U");
    expect(gas, "Z", "Z");
    expect(read(order, {"POS", "VEL", "ID", "MASS", "RHO"}), "Density", "U");
  }
  file.stars = 70;
  const Particles withColumns = read({"POS", "VEL", "ID", "MASS", "U", "RHO", "HSML"}, {"x", "y", "z"});
  expect(withColumns, "Density", "RHO");
  EXPECT_TRUE(warnsOnce(withColumns.warnings, "without Column Names"));
  EXPECT_THROW(read(order, {"x", "POS"}), Error);
  EXPECT_THROW(read(order, {"POS", "VEL", "ID", "MASS", "U", "RHO"}), Error);
  EXPECT_THROW(read({"POS", "VEL", "ID", "MASS"}, order), Error);
}

TEST_F(GadgetOrder, WarnsOfMassesThatAreNowhere) {
  file.stars = 70;
  const Particles gas = read({"POS", "VEL", "ID", "U", "RHO", "HSML"});
  expect(gas, "Density", "RHO");
  EXPECT_EQ(gas.arrays.count("Mass"), 0U);
  EXPECT_TRUE(warnsOnce(readFile(folder.path("snap"), "Stars").warnings, "each particle counts as 1"));
}

TEST_F(GadgetOrder, MayHaveRecordLengthsOf64Bits) {
  const std::string narrow = file.bytes({"POS", "VEL", "ID", "MASS", "U", "RHO", "HSML"});
  Bytes wide;
  for (std::uint32_t at = 0, size = 0; at < narrow.size(); at += size + 8) {
    std::memcpy(&size, &narrow[at], 4);
    wide.put<std::uint64_t>(size).data += narrow.substr(at + 4, size);
    wide.put<std::uint64_t>(size);
  }
  expectAll(readFile(folder.write("snap", wide.data)));
}

/// The file is sparse, and takes almost no room.
TEST_F(GadgetOrder, MayHaveBlocksWhoseLengthWrapsAt4GiB) {
  constexpr std::uint32_t count = 400'000'000;
  Bytes start, header;
  header.put(0).put(count).data.resize(32);
  header.put(0.5).data.resize(256);
  start.record(header);
  std::ofstream out(folder.path("snap"), std::ios::binary);
  out << start.data;
  for (const std::uint64_t size : {12ULL * count, 12ULL * count, 4ULL * count}) {
    const std::string mark = Bytes().put(static_cast<std::uint32_t>(size)).data;
    (out << mark).seekp(static_cast<std::streamoff>(size) - 4, std::ios::cur)
        << Bytes().put(7.0F).data << mark;
  }
  out.close();
  const Particles last = Snapshot(folder.path("snap")).read({"Dark Matter", {}, count - 1, count});
  EXPECT_EQ(valuesOf(last.positions), (std::vector<double>{0, 0, 7}));
  EXPECT_EQ(valuesOf(last.arrays.at("VEL")), (std::vector<double>{0, 0, 7}));
}

}  // namespace
}  // namespace sph::readers::test

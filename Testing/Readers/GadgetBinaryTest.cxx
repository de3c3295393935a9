#include <cmath>

#include "Testing/Readers/Support.h"

namespace sph::readers::test {
namespace {

TEST(GadgetBinary, ReadsEveryFormatOrderPrecisionAndHeader) {
  const Folder folder;
  for (unsigned variant = 0; variant < 32; ++variant) {
    SCOPED_TRACE(variant);
    const GadgetFile file{variant & 1U ? 2 : 1, (variant & 2U) != 0, (variant & 4U) != 0, (variant & 8U) != 0,
                          (variant & 16U) != 0};
    const Snapshot snapshot(folder.write("snap_000", file.bytes()));
    const Particles gas = snapshot.read({});
    expectGas(gas, numbered(0, 10));
    expectVectors(gas.arrays.at("VEL"), numbered(0, 10), velocity);
    expectScalars(gas, "U", numbered(0, 10), energy);
    expectScalars(gas, "ID", numbered(0, 10), [](std::size_t i) { return i + 1; });
    expectScalars(gas, file.format == 2 ? "POT" : "Block8", numbered(0, 10), energy);
    EXPECT_EQ(gas.positions.type, file.doublePositions ? Number::Float64 : Number::Float32);
    EXPECT_EQ(snapshot.time(), 1.5);
    EXPECT_EQ(gas.conventions.supportFactor, 1);
    EXPECT_EQ(gas.conventions.box, (Box{0, 8, 0, 8, 0, 8}));
    EXPECT_FALSE(gas.conventions.kernel);
    EXPECT_TRUE(gas.warnings.empty());
  }
}

TEST(GadgetBinary, TakesEachTypesMassFromTheHeaderOrTheBlock) {
  const Folder folder;
  GadgetFile file;
  for (const bool inHeader : {false, true}) {
    file.gasMassInHeader = inHeader;
    const std::string path = folder.write("snap", file.bytes());
    EXPECT_EQ(Snapshot(path).types(), (std::vector<std::string>{"Gas", "Dark Matter", "Stars"}));
    expectScalars(readFile(path), "Mass", numbered(0, 10),
                  [&](std::size_t i) { return inHeader ? tableMass : mass(i); });
    expectScalars(readFile(path, "Dark Matter"), "Mass", numbered(10, 3),
                  [](std::size_t) { return tableMass; });
    const Particles stars = readFile(path, "Stars");
    expectScalars(stars, "Mass", numbered(13, 2), mass);
    expectVectors(stars.positions, numbered(13, 2), position);
    EXPECT_EQ(stars.arrays.count("Density"), 0U);
    EXPECT_FALSE(stars.conventions.supportFactor);
  }
}

TEST(GadgetBinary, FindsTheUnlabelledSmoothingLengthBehindAnyNumberOfAbundances) {
  const Folder folder;
  GadgetFile file{1};
  for (const std::size_t abundances : {1, 2, 5}) {
    file.abundances = abundances;
    const Particles gas = readFile(folder.write("snap", file.bytes()));
    expectGas(gas, numbered(0, 10));
    EXPECT_EQ(gas.arrays.count("NE"), abundances == 2 ? 1U : 0U);
  }
}

TEST(GadgetBinary, FindsTheSmoothingLengthBehindBlocksThatNoFlagAnnounces) {
  const Folder folder;
  GadgetFile file{1};
  file.abundances = 3;
  file.flagsCooling = false;
  expectGas(readFile(folder.write("snap", file.bytes())), numbered(0, 10));
}

TEST(GadgetBinary, ReadsGizmosSplittingNumbersAsIntegersAndShiftsNothing) {
  const Folder folder;
  for (unsigned variant = 0; variant < 16; ++variant) {
    SCOPED_TRACE(variant);
    GadgetFile file{variant & 1U ? 2 : 1, (variant & 2U) != 0, false, (variant & 4U) != 0};
    file.code = GadgetFile::Gizmo;
    file.dark = file.stars = variant & 8U ? 0 : 4;
    const Particles gas = readFile(folder.write("snap", file.bytes()));
    expectGas(gas, numbered(0, 10));
    expectScalars(gas, "U", numbered(0, 10), energy);
    expectScalars(gas, "IDgn", numbered(0, 10), [](std::size_t i) { return i % 3 * 15; });
  }
}

TEST(GadgetBinary, InventsNoSmoothingLengthForArepo) {
  const Folder folder;
  GadgetFile file{1};
  file.code = GadgetFile::Arepo;
  for (const std::size_t abundances : {0, 2}) {
    file.abundances = abundances;
    const Particles gas = readFile(folder.write("snap", file.bytes()));
    expectScalars(gas, "VOL", numbered(0, 10), [](std::size_t i) { return mass(i) / density(i); });
    EXPECT_EQ(gas.arrays.count("SmoothingLength"), 0U);
    EXPECT_FALSE(gas.conventions.supportFactor);
  }
}

TEST(GadgetBinary, LeavesOutADensityThatWasNeverComputedAndKeepsOneWithGaps) {
  const Folder folder;
  GadgetFile file{1};
  file.gas = 9000;
  const std::array<double (*)(std::size_t), 2> placeholders{
      [](std::size_t) { return 0.0; },
      [](std::size_t i) {
        return std::array{0.0, 1e-44, std::nan(""), 0.3}[i % 4];
      }};
  for (const auto placeholder : placeholders) {
    file.storedDensity = placeholder;
    const Particles gas = readFile(folder.write("snap", file.bytes()));
    EXPECT_EQ(gas.arrays.count("Density"), 0U);
    EXPECT_TRUE(warnsOnce(gas.warnings, "zeros or rubbish as its Density"));
  }
  file.storedDensity = [](std::size_t i) { return i == 2500 ? 1.0 : 0.0; };
  expectScalars(readFile(folder.write("snap", file.bytes())), "Density", numbered(0, 9000),
                file.storedDensity);
}

TEST(GadgetBinary, InitialConditionsHaveNoDensityOrSmoothingLength) {
  const Folder folder;
  GadgetFile file{1};
  file.initialConditions = true;
  const std::string path = folder.write("ics", file.bytes());
  EXPECT_EQ(Snapshot(path).arrayNames(), (std::set<std::string>{"ID", "Mass", "U", "VEL"}));
  EXPECT_FALSE(readFile(path).conventions.supportFactor);
}

TEST(GadgetBinary, LeavesOutAnAmbiguousBlockUnlessInfoDescribesIt) {
  const Folder folder;
  GadgetFile file;
  file.metals = 7;
  file.stars = 11;
  expectVectors(readFile(folder.write("snap", file.bytes())).arrays.at("Zs"), numbered(0, 10), velocity, 7);
  file.stars = 10;  // as many values as 14 for each gas particle
  EXPECT_TRUE(warnsOnce(readFile(folder.write("snap", file.bytes())).warnings, "block Zs"));
  file.info = true;
  expectVectors(readFile(folder.write("snap", file.bytes()), "Stars").arrays.at("Zs"), numbered(13, 10),
                velocity, 7);
}

TEST(GadgetBinary, TellsLengthsForAllTypesFromDoublesForTheGas) {
  const Folder folder;
  GadgetFile file;
  file.dark = 8;  // the gas is half of the particles
  for (const bool forAll : {false, true}) {
    file.lengthsForAll = forAll;
    file.doubleValues = !forAll;
    expectScalars(readFile(folder.write("snap", file.bytes())), "SmoothingLength", numbered(0, 10),
                  smoothingLength);
  }
}

TEST(GadgetBinary, StatesNoBoxThatTheParticlesDoNotLieIn) {
  const Folder folder;
  GadgetFile file;
  for (const double box : {0.0, 4.0}) {
    file.box = box;
    EXPECT_FALSE(readFile(folder.write("snap", file.bytes())).conventions.box);
  }
}

TEST(GadgetBinary, RefusesAHeaderThatClaimsMoreThanTheFileHolds) {
  const Folder folder;
  std::string bytes = GadgetFile{1}.bytes();
  bytes[4] = 11;
  EXPECT_TRUE(isRefused(folder.write("snap", bytes), "claims 16 particles"));
  bytes[7] = 0x7F;
  EXPECT_TRUE(isRefused(folder.write("snap", bytes), "claims 2130706443 particles"));
}

TEST(GadgetBinary, JoinsThePartsWhicheverIsOpened) {
  const Folder folder;
  GadgetFile file;
  file.files = 3;
  for (file.part = 0; file.part < 3; ++file.part) {
    file.doubleValues = file.part == 1;
    file.abundances = file.part == 2 ? 1 : 0;
    folder.write("snap_010." + std::to_string(file.part), file.bytes());
  }
  for (const char* name : {"snap_010.0", "snap_010.2"}) {
    const Particles gas = readFile(folder.path(name));
    expectGas(gas, numbered(0, 30));
    EXPECT_TRUE(warnsOnce(gas.warnings, "N0 alike in all its parts"));
  }
}

TEST(GadgetBinary, RefusesPartsThatAreMissingOrForeign) {
  const Folder folder;
  GadgetFile file;
  file.files = 2;
  EXPECT_TRUE(isRefused(folder.write("renamed", file.bytes()), "no part number"));
  const std::string first = folder.write("snap.0", file.bytes());
  EXPECT_TRUE(isRefused(first, "is missing", "snap.1"));
  EXPECT_TRUE(isRefused(first, "is not a part", folder.write("snap.1", "text")));
  file.gas = 9;
  folder.write("snap.1", file.bytes());
  EXPECT_TRUE(isRefused(first, "its parts hold 19"));
  file.time = 2;
  EXPECT_TRUE(isRefused(first, "is not a part", folder.write("snap.1", file.bytes())));
}

}  // namespace
}  // namespace sph::readers::test

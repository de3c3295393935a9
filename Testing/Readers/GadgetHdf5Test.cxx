#include <filesystem>
#include <numeric>

#include "Testing/Readers/Support.h"

namespace sph::readers::test {
namespace {

Particles readItems(const Hdf5Items& items, const std::string& type = gasType) {
  const Folder folder;
  return readFile(writeHdf5(folder.path("snap"), items), type);
}

TEST(GadgetHdf5, KeepsValuesAndNumberTypes) {
  Hdf5Items items = gadgetItems();
  items["PartType0/Elements/Iron"] = {'h', {10, 2, 2}, {-3}};
  items["PartType0/Note"] = {'s', {}, {}, "no array"};
  const Particles gas = readItems(items);
  expectGas(gas, numbered(0, 10));
  expectVectors(gas.arrays.at("Velocities"), numbered(0, 10), velocity);
  EXPECT_EQ(gas.arrays.at("ParticleIDs").type, Number::UInt64);
  EXPECT_EQ(valuesOf(gas.arrays.at("Elements/Iron")), std::vector<double>(40, -3));
  EXPECT_EQ(gas.conventions.supportFactor, 1);
  EXPECT_FALSE(gas.conventions.kernel);
  EXPECT_TRUE(gas.warnings.empty());
  expectScalars(readItems(items, "Dark Matter"), "Mass", numbered(10, 3),
                [](std::size_t) { return tableMass; });
}

TEST(GadgetHdf5, PassesOnSwiftsKernelFactorAndBox) {
  Hdf5Items items = swiftItems();
  const Particles gas = readItems(items);
  expectGas(gas, numbered(0, 10));
  EXPECT_EQ(gas.conventions.kernel, "Quartic Spline");
  EXPECT_EQ(gas.conventions.supportFactor, 2.018932);
  EXPECT_EQ(gas.conventions.box, (Box{0, 8, 0, 9, 0, 10}));
  expectVectors(readItems(items, "Type 6").positions, numbered(10, 2), position);
  items["Parameters@InitialConditions:periodic"].text = "0";
  EXPECT_FALSE(readItems(items).conventions.box);
}

TEST(GadgetHdf5, LeavesTheFactorOpenWhereNothingNamesTheCode) {
  Hdf5Items items = gadgetItems();
  items.erase("Header@Flag_Sfr");
  EXPECT_FALSE(readItems(items).conventions.supportFactor);
}

TEST(GadgetHdf5, PassesOnGizmosKernel) {
  Hdf5Items items = gadgetItems();
  const std::map<double, std::optional<std::string>> kernels = {
      {3, "Cubic Spline"}, {4, "Quartic Spline"}, {5, "Quintic Spline"}, {6, "Wendland C2"},
      {7, "Wendland C4"},  {8, std::nullopt},     {9, "Wendland C6"}};
  for (const auto& [id, name] : kernels) {
    items["Header@Kernel_Function_ID"] = {'i', {}, {id}};
    EXPECT_EQ(readItems(items).conventions.kernel, name);
  }
}

TEST(GadgetHdf5, KnowsGizmosNewerNameForTheSmoothingLength) {
  Hdf5Items items = gadgetItems();
  items["PartType0/KernelMaxRadius"] = items["PartType0/SmoothingLength"];
  items.erase("PartType0/SmoothingLength");
  expectGas(readItems(items), numbered(0, 10));
}

TEST(GadgetHdf5, PassesOnGadget4sOptions) {
  Hdf5Items items = gadgetItems();
  items.erase("Header@Flag_Sfr");
  items["Header@BoxSize"].values = {32};
  items["Config@WENDLAND_C6_KERNEL"] = {'s'};
  items["Config@LONG_Y_BITS"] = {'d', {}, {2}};
  const Conventions conventions = readItems(items).conventions;
  EXPECT_EQ(conventions.kernel, "Wendland C6");
  EXPECT_EQ(conventions.supportFactor, 1);
  EXPECT_EQ(conventions.box, (Box{0, 32, 0, 8, 0, 32}));
}

TEST(GadgetHdf5, GivesArepoNoSmoothingLengthOrFactor) {
  Hdf5Items items = gadgetItems();
  items.erase("PartType0/SmoothingLength");
  items["Config@LONG_X"] = {'d', {}, {3}};
  const Particles gas = readItems(items);
  expectScalars(gas, "Density", numbered(0, 10), density);
  EXPECT_EQ(gas.arrays.count("SmoothingLength"), 0U);
  EXPECT_FALSE(gas.conventions.supportFactor);
  EXPECT_EQ(gas.conventions.box, (Box{0, 24, 0, 8, 0, 8}));
}

TEST(GadgetHdf5, KeepsNegativeAndDistantCoordinatesExactly) {
  Hdf5Items items = gadgetItems(1);
  items["PartType0/Coordinates"] = {'d', {1, 3}, {5e6 + 0.05, -1e11, -0.5}};
  const Particles gas = readItems(items);
  EXPECT_EQ(valuesOf(gas.positions), items["PartType0/Coordinates"].values);
  EXPECT_EQ(gas.arrays.at("Mass").type, Number::Float32);
  EXPECT_FALSE(gas.conventions.box);
}

TEST(GadgetHdf5, JoinsThePartsAndMissesAnAbsentOne) {
  const Folder folder;
  const std::string second = writeHdf5(folder.path("snap_001.1.hdf5"), gadgetItems(10, 2, 1));
  EXPECT_TRUE(isRefused(second, "is missing", "snap_001.0.hdf5"));
  writeHdf5(folder.path("snap_001.0.hdf5"), gadgetItems(10, 2, 0));
  expectGas(readFile(second), numbered(0, 20));
}

TEST(GadgetHdf5, ReadsAVirtualFileOnlyWithItsSources) {
  const Folder folder;
  Hdf5Items items = swiftItems();
  items["PartType0/Coordinates"] = {'m', {10, 3}, {}, "snap.0.hdf5"};
  const std::string path = writeHdf5(folder.path("snap.hdf5"), items);
  EXPECT_TRUE(isRefused(path, "snap.0.hdf5\", which is missing"));
  writeHdf5(folder.path("snap.0.hdf5"), swiftItems());
  expectGas(readFile(path), numbered(0, 10));
  items["PartType0/Coordinates"] = {'f', {11, 3}, std::vector<double>(33)};
  writeHdf5(folder.path("snap.0.hdf5"), items);
  EXPECT_TRUE(isRefused(path, "does not store them"));
}

TEST(GadgetHdf5, RefusesCountsThatTheFileDoesNotBack) {
  const Folder folder;
  Hdf5Items items = gadgetItems();
  items["Header@NumPart_ThisFile"].values[0] = 2e9;
  EXPECT_TRUE(isRefused(writeHdf5(folder.path("snap"), items), "claims 2000000000 particles"));
  for (const char kind : {'f', 'z'}) {
    items["PartType0/Coordinates"] = {kind, {2000000000, 3}};
    EXPECT_TRUE(isRefused(writeHdf5(folder.path("snap"), items), "does not store them"));
  }
}

TEST(GadgetHdf5, LeavesOutAnArrayThatWasNeverWritten) {
  Hdf5Items items = gadgetItems();
  items["PartType0/Density"].values.clear();
  const Particles gas = readItems(items);
  EXPECT_EQ(gas.arrays.count("Density"), 0U);
  EXPECT_TRUE(warnsOnce(gas.warnings, "PartType0/Density"));
}

TEST(GadgetHdf5, RefusesTruncatedAndForeignFiles) {
  const Folder folder;
  const std::string path = writeHdf5(folder.path("snap"), gadgetItems());
  std::filesystem::resize_file(path, std::filesystem::file_size(path) - 1);
  EXPECT_TRUE(isRefused(path, "truncated file"));
  EXPECT_TRUE(isRefused(writeHdf5(path, {{"mesh/x", {'d', {3}, {1}}}}), "is HDF5, but not a snapshot"));
}

TEST(GadgetHdf5, ReadsLargeArraysWholeHoweverTheyAreStored) {
  constexpr std::size_t count = 400'000;  // more than one thread's batch of doubles, and seven chunks
  Hdf5Items items = gadgetItems(count);
  std::vector<double> values(3 * count);
  std::iota(values.begin(), values.end(), 0);
  for (const char kind : {'d', 'F', 'z'}) {
    items[std::string("PartType0/") + kind] = {kind, {count, 3}, values};
  }
  const Particles gas = readItems(items);
  for (const char* name : {"d", "F", "z"}) {
    EXPECT_TRUE(valuesOf(gas.arrays.at(name)) == values) << name;
  }
}

TEST(GadgetHdf5, RefusesADamagedChunk) {
  const Folder folder;
  writeHdf5(folder.path("snap"), swiftItems(3000));
  std::string bytes = folder.read("snap");
  const std::size_t stream = bytes.find("\x78\x01");  // zlib's header
  ASSERT_NE(stream, std::string::npos);
  bytes[stream + 40] ^= 1;
  EXPECT_TRUE(isRefused(folder.write("snap", bytes), "cannot be read"));
}

TEST(GadgetHdf5, ReadsTheLossyDoublesThatSwiftWroteBefore2024) {
  const Folder folder;
  Hdf5Items items = swiftItems();
  items["PartType0/Pressures"] = {'n', {10}, {1.5, -0.25}};
  const Particles gas = readFile(writeHdf5(folder.path("snap.hdf5"), items));
  expectScalars(gas, "Pressures", numbered(0, 10), [](std::size_t i) { return i % 2 == 0 ? 1.5 : -0.25; });
  EXPECT_TRUE(gas.warnings.empty());
}

TEST(GadgetHdf5, NamesEachArrayThatItLeavesOut) {
  const Folder folder;
  Hdf5Items items = gadgetItems();
  items["PartType0/a/b/Kept"] = {'f', {10}, {2}};
  items["PartType0/a/b/c/TooDeep"] = {'f', {10}, {2}};
  const Particles gas = readFile(writeHdf5(folder.path("snap.hdf5"), items));
  EXPECT_EQ(gas.arrays.count("a/b/Kept"), 1U);
  EXPECT_TRUE(warnsOnce(gas.warnings, "PartType0/a/b/c, which cannot be opened"));
}

TEST(GadgetHdf5, OfOldSwiftHasTheGammaOfItsKernel) {
  const Folder folder;
  Hdf5Items items = swiftItems();
  items.erase("HydroScheme@Kernel gamma");
  EXPECT_EQ(readFile(writeHdf5(folder.path("snap"), items)).conventions.supportFactor, 2.018932);
  items.erase("HydroScheme@Kernel function");
  items["SPH@Kernel function"] = {'s', {}, {}, "Cubic spline (M4)"};
  items["Header@Dimension"] = {'i', {1}, {2}};
  const Conventions conventions = readFile(writeHdf5(folder.path("snap"), items)).conventions;
  EXPECT_EQ(conventions.kernel, "Cubic Spline");
  EXPECT_EQ(conventions.supportFactor, 1.778002);
}

TEST(GadgetHdf5, FindsTheMassOfSwiftsBlackHolesAndWarnsWhereThereIsNone) {
  const Folder folder;
  Hdf5Items items = swiftItems();
  const std::string path = writeHdf5(folder.path("snap"), items);
  EXPECT_TRUE(warnsOnce(readFile(path, "Type 6").warnings, "each particle counts as 1"));
  EXPECT_EQ(readFile(path).warnings, std::vector<std::string>{});
  items["PartType6/DynamicalMasses"] = {'d', {2}, {0.125, 0.25}};
  items["PartType6/SubgridMasses"] = {'d', {2}, {0.5}};
  EXPECT_EQ(valuesOf(readFile(writeHdf5(path, items), "Type 6").arrays.at("Mass")),
            (std::vector{0.125, 0.25}));
}

}  // namespace
}  // namespace sph::readers::test

#include <cmath>
#include <filesystem>

#include "Core/Error.h"
#include "Readers/SnapshotFiles.h"
#include "Readers/Text/Fields.h"
#include "Testing/Readers/Bytes.h"
#include "Testing/Readers/FormatWriters.h"
#include "Testing/Readers/Support.h"

namespace sph::readers::test {
namespace {

TEST(Bgeo, GivesItsAttributesGzippedOrNot) {
  const Folder folder;
  for (const std::string& bytes : {bgeoBytes(10), gzipped(bgeoBytes(10))}) {
    const Particles fluid = readFile(folder.write("frame", bytes));
    expectVectors(fluid.positions, numbered(0, 10), position);
    expectVectors(fluid.arrays.at("velocity"), numbered(0, 10), velocity);
    expectScalars(fluid, "Density", numbered(0, 10), density);
    EXPECT_EQ(fluid.arrays.at("material").labels->at(valuesOf(fluid.arrays.at("material"))[3]), "rock");
  }
}

TEST(Bgeo, RefusesWhatItLacksAndTheNewerFormat) {
  const Folder folder;
  EXPECT_TRUE(
      isRefused(folder.write("frame", bgeoBytes(10).replace(9, 1, "\x7F")), "claims 2130706442 points"));
  EXPECT_TRUE(isRefused(folder.write("frame", bgeoBytes(10).substr(0, 50)), "within its header"));
  EXPECT_TRUE(isRefused(folder.write("frame", "\x7FNSJb[abc"), ".bhclassic"));
}

TEST(PySph, HasItsParticleArraysAsTypes) {
  const Folder folder;
  const Snapshot snapshot(writeHdf5(folder.path("step"), pySphItems(10)));
  const Particles fluid = snapshot.read({});
  expectGas(fluid, numbered(0, 10));
  EXPECT_EQ(fluid.arrays.at("stress").components, 2U);
  EXPECT_TRUE(fluid.warnings.empty());
  EXPECT_EQ(snapshot.time(), 2.5);
  expectGas(snapshot.read({"boundary", {}}), numbered(0, 11));
}

TEST(PySph, ReadsItsArchives) {
  const Folder folder;
  for (const bool deflated : {false, true}) {
    const std::string bytes = zipped(pySphMembers(10), deflated);
    expectGas(readFile(folder.write("step", bytes)), numbered(0, 10));
    EXPECT_EQ(Snapshot(folder.path("step")).time(), 2.5);
    EXPECT_TRUE(isRefused(folder.write("step", bytes.substr(0, bytes.size() / 2)), "truncated"));
  }
  EXPECT_FALSE(isSnapshot(folder.write("other", zipped({{"a.npy", "abc"}}, false))));
}

TEST(PySph, ReadsAnArchiveThatPacksAsWellAsTheZerosOfAFirstOutput) {
  const Folder folder;
  auto members = pySphMembers(10);
  members.at("particles.npy").append(1 << 26, '\0');
  expectGas(readFile(folder.write("step", zipped(members, true))), numbered(0, 10));
}

TEST(PySph, RefusesAnArchiveThatClaimsTooMuch) {
  const Folder folder;
  const auto members = pySphMembers(10);
  const std::string size = Bytes().put<std::uint32_t>(members.at("particles.npy").size()).data;
  EXPECT_TRUE(isRefused(folder.write("step", replacedAll(zipped(members, true), size, "\xF0\xFF\xFF\xFF")),
                        "1100 times its size"));
}

TEST(H5Part, HasStepsAndSphExasKernel) {
  const Folder folder;
  Hdf5Items items = h5PartItems(10, 12);
  items["Step#11@sincIndex"] = {'d', {1}, {6}};
  items["Step#10@sincIndex"] = {'d', {1}, {3.5}};
  items["Step#9@minDt"] = items["Step#9@kernelChoice"] = {'i', {1}, {1}};
  items["Step#9@boundaryType"] = {'b', {3}, {1}};
  items["Step#9@box"] = {'d', {6}, {0, 8}};
  std::vector<std::string> warnings;
  const std::vector<TimeStep> steps = timeSeries({writeHdf5(folder.path("dump"), items)}, warnings);
  ASSERT_EQ(steps.size(), 12U);
  EXPECT_EQ(steps[11].time, 11.5);
  const auto read = [&](std::size_t i) {
    return Snapshot(steps[i].path, {Depth::Arrays, steps[i].step}).read({});
  };
  expectGas(read(11), numbered(0, 21));
  EXPECT_EQ(read(11).conventions.kernel, "Sinc 6");
  EXPECT_EQ(read(11).conventions.supportFactor, 2);
  EXPECT_TRUE(warnsOnce(read(10).warnings, "sincIndex 3.5"));
  EXPECT_EQ(read(9).conventions.kernel, "Sinc 4+9");
  EXPECT_EQ(read(9).conventions.box, (Box{0, 8, 0, 8, 0, 8}));
  EXPECT_FALSE(read(0).conventions.kernel);
  items["Step#0/x"] = {'d', {1ULL << 40}};
  EXPECT_TRUE(isRefused(writeHdf5(folder.path("huge"), items), "does not store"));
}

TEST(NChilada, IsReadFromItsFolderOrItsDescription) {
  const Folder folder;
  std::filesystem::create_directories(folder.path("run/gas"));
  for (const auto& [name, bytes] : nChiladaFiles(10)) {
    folder.write("run/gas/" + name, bytes);
  }
  for (const std::string& path : {folder.path("run"), folder.write("run/description.xml", "<simulation/>")}) {
    expectGas(readFile(path), numbered(0, 10));
    expectScalars(readFile(path), "soft", numbered(0, 10), [](std::size_t) { return 0.25; });
    EXPECT_EQ(Snapshot(path).time(), 3.5);
  }
  folder.write("run/gas/pos", nChiladaFiles(10).at("pos").substr(0, 100));
  EXPECT_TRUE(isRefused(folder.path("run"), "claims 10 particles"));
}

TEST(SphNg, IsReadWithAndWithoutTags) {
  const Folder folder;
  for (const bool tagged : {false, true}) {
    const Snapshot snapshot(folder.write("dump", oldDumpBytes(10, false, tagged)));
    expectGas(snapshot.read({}), numbered(0, 9));
    expectGas(snapshot.read({"Sinks", {}}), {9});
    EXPECT_EQ(snapshot.time(), PhantomFile::time);
    EXPECT_EQ(snapshot.read({}).units, (Notes{{"Density", "2e-15 g/cm^3"},
                                              {"Length", "1e+16 cm"},
                                              {"Mass", "2e+33 g"},
                                              {"SmoothingLength", "1e+16 cm"},
                                              {"System", "astronomical"},
                                              {"Time", "3 s"}}));
  }
}

TEST(Phantom, IsReadWithoutTags) {
  const Folder folder;
  const Particles gas = readFile(folder.write("dump", oldDumpBytes(10, true, false)));
  expectVectors(gas.positions, numbered(0, 10), position);
  expectScalars(gas, "Density", numbered(0, 10), [](std::size_t i) {
    return PhantomFile::gasMass * std::pow(PhantomFile::hfact / smoothingLength(i), 3);
  });
}

TEST(Gadget4, HasIntegerPositionsThatSpanTheBox) {
  const Folder folder;
  for (const auto& [kind, range] : {std::pair{'I', 0x1p32}, {'L', 0x1p64}}) {
    Hdf5Items items = gadgetItems();
    Hdf5Item& integers = items["PartType0/IntCoordinates"] = items["PartType0/Coordinates"];
    items.erase("PartType0/Coordinates");
    integers.kind = kind;
    for (double& value : integers.values) {
      value *= range / boxSize;
    }
    expectGas(readFile(writeHdf5(folder.path("snap"), items)), numbered(0, 10));
  }
  std::string bytes = replacedAll(GadgetFile().bytes(), "POS ", "IPOS");
  bytes.replace(bytes.find("IPOS") + 16, 4, Bytes().put(0xC0000000).data);
  EXPECT_EQ(valuesOf(readFile(folder.write("binary", bytes)).positions)[0], 0.75 * boxSize);
}

TEST(CutOuts, StandAloneWhateverTheirHeaderSays) {
  const Folder folder;
  Hdf5Items illustris = gadgetItems(10, 448), eagle = illustris, bare = illustris;
  illustris.erase("Header@NumPart_Total");
  illustris["Header@UnitLength_in_cm"] = {'d', {}, {3.085678e21}};
  eagle["Header@NumPart_ThisFile"].values = {5000, 6000, 0, 0, 70, 0};
  bare.erase("Header@NumPart_ThisFile");
  for (const Hdf5Items& items : {eagle, bare, illustris}) {
    expectGas(readFile(writeHdf5(folder.path("cutout_7.hdf5"), items)), numbered(0, 10));
  }
  EXPECT_EQ(readFile(folder.path("cutout_7.hdf5")).units.at("Length"), "3.085678e+21 cm");
  EXPECT_TRUE(warnsOnce(readFile(writeHdf5(folder.path("region.hdf5"), eagle)).warnings, "cut-out"));
}

TEST(Folders, StandForTheSnapshotsInThem) {
  const Folder folder;
  std::filesystem::create_directory(folder.path("snapdir_012"));
  std::vector<std::string> warnings;
  EXPECT_THROW(timeSeries({folder.path("snapdir_012")}, warnings), Error);
  writeHdf5(folder.path("snapdir_012/snap.0.hdf5"), gadgetItems(10, 2, 0));
  writeHdf5(folder.path("snapdir_012/snap.1.hdf5"), gadgetItems(10, 2, 1));
  writeHdf5(folder.path("snapdir_012/snap.hdf5"), gadgetItems(20));
  folder.write("snapdir_012/energy.txt", "1 2 3\n");
  const std::vector<TimeStep> steps = timeSeries({folder.path("snapdir_012")}, warnings);
  ASSERT_EQ(steps.size(), 1U);
  expectGas(readFile(steps[0].path), numbered(0, 20));
  EXPECT_TRUE(warnings.empty());
}

TEST(Folders, OrderSnapshotsWithoutATimeByTheNumbersInTheirNames) {
  const Folder folder;
  const std::vector<std::string> expected = {
      folder.write("a_2.bgeo", bgeoBytes(1)), folder.write("a_009.bgeo", bgeoBytes(1)),
      folder.write("a_10.bgeo", bgeoBytes(1)), folder.write("a_100.bgeo", bgeoBytes(1)),
      folder.write("b_1.bgeo", bgeoBytes(1))};
  std::vector<std::string> warnings, paths;
  for (const TimeStep& step : timeSeries({folder.path("")}, warnings)) {
    paths.push_back(step.path);
  }
  EXPECT_EQ(paths, expected);
}

TEST(Folders, NameAnHdf5FileThatIsCutShort) {
  const Folder folder;
  writeHdf5(folder.path("snap_0.hdf5"), gadgetItems());
  writeHdf5(folder.path("mesh.hdf5"), {{"mesh/x", {'d', {3}, {1}}}});
  folder.write("snap_1.hdf5", folder.read("snap_0.hdf5").substr(0, 1000));
  std::vector<std::string> warnings;
  EXPECT_EQ(timeSeries({folder.path("")}, warnings).size(), 1U);
  EXPECT_TRUE(warnsOnce(warnings, "snap_1.hdf5\" is truncated"));
}

TEST(ParticleTypes, AllHasEachParticleAndNaNForWhatItsTypeLacks) {
  const Folder folder;
  const Particles all = readFile(folder.write("snap", GadgetFile().bytes()), everyType);
  expectVectors(all.positions, numbered(0, 15), position);
  expectScalars(all, "ParticleType", numbered(0, 15), [](std::size_t i) {
    return i < 10 ? 0 : i < 13 ? 1 : 4;
  });
  EXPECT_EQ(all.typeNames, (Notes{{"0", "Gas"}, {"1", "Dark Matter"}, {"4", "Stars"}}));
  EXPECT_EQ(valuesOf(all.arrays.at("SmoothingLength"))[9], smoothingLength(9));
  EXPECT_TRUE(std::isnan(valuesOf(all.arrays.at("Density"))[10]));
  EXPECT_TRUE(all.warnings.empty());
}

TEST(ParticleTypes, WithoutGasGiveTheCommonest) {
  const Folder folder;
  TipsyFile file;
  file.gas = 0;
  file.stars = 5;
  const Particles stars = readFile(folder.write("run", file.bytes()));
  expectVectors(stars.positions, numbered(3, 5), position);
  EXPECT_TRUE(warnsOnce(stars.warnings, "commonest type, \"Stars\""));
}

TEST(ParticleTypes, OfPhantomHaveNoGasIfTheHeaderCountsNone) {
  const Folder folder;
  Hdf5Items items = phantomItems(4);
  items["particles/itype"].values = {7};
  items["header/npartoftype"].values = {0, 0, 0, 0, 0, 0, 4};
  const Particles dust = readFile(writeHdf5(folder.path("dump.h5"), items));
  expectVectors(dust.positions, numbered(0, 4), position);
  EXPECT_TRUE(warnsOnce(dust.warnings, "commonest type, \"Dust\""));
}

TEST(ParticleTypes, OfNChiladaHaveNoGasIfItsFolderCountsNone) {
  const Folder folder;
  for (const auto& [family, count] : {std::pair{"gas", 0}, {"star", 4}}) {
    std::filesystem::create_directory(folder.path(family));
    folder.write(family + std::string("/pos"), nChiladaFiles(count).at("pos"));
  }
  const Particles stars = readFile(folder.path(""));
  expectVectors(stars.positions, numbered(0, 4), position);
  EXPECT_TRUE(warnsOnce(stars.warnings, "commonest type, \"Stars\""));
}

}  // namespace
}  // namespace sph::readers::test

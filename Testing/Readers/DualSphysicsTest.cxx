#include <filesystem>
#include <fstream>

#include "Readers/DualSPHysics/Run.h"
#include "Readers/SnapshotFiles.h"
#include "Testing/Readers/FormatWriters.h"
#include "Testing/Readers/Support.h"

namespace sph::readers::test {
namespace {

void expectFluid(const Particles& fluid, std::size_t count, const std::string& kernel = "Wendland C2") {
  const std::vector<std::size_t> numbers = numbered(4, count);
  expectVectors(fluid.positions, numbers, position);
  expectScalars(fluid, "Density", numbers, density);
  expectScalars(fluid, "SmoothingLength", numbers, [](std::size_t) { return DualSphysicsFile::h; });
  expectScalars(fluid, "Mass", numbers, [](std::size_t) { return DualSphysicsFile::fluidMass; });
  EXPECT_EQ(fluid.conventions.kernel, kernel);
  EXPECT_EQ(fluid.conventions.supportFactor, 2);
  EXPECT_EQ(fluid.warnings, std::vector<std::string>{});
}

TEST(DualSphysics, GivesTheFluidAndTheOtherTypes) {
  const Folder folder;
  for (const bool other : {false, true}) {
    const Snapshot snapshot(folder.write("part", DualSphysicsFile{10, 1, 0, other, other}.bytes()));
    expectFluid(snapshot.read({}), 6);
    EXPECT_EQ(snapshot.time(), DualSphysicsFile::time);
    EXPECT_EQ(snapshot.types(), (std::vector<std::string>{"Fixed", "Moving", "Floating", "Fluid", "All"}));
    expectScalars(snapshot.read({"Moving", {}}), "Mass", {2},
                  [](std::size_t) { return DualSphysicsFile::boundMass; });
    expectVectors(snapshot.read({everyType, {}}).arrays.at("Vel"), numbered(0, 10), velocity);
  }
}

TEST(DualSphysics, GivesAFloatingBodyItsOwnMass) {
  const Folder folder;
  const std::string path = folder.write("Part_0001.bi4", DualSphysicsFile().bytes());
  const auto expectMass = [&](const std::map<std::string, double>& body, double mass) {
    folder.write("PartFloat.fbi4", DualSphysicsFile::bodies(body));
    expectScalars(Snapshot(path).read({everyType, {}}), "Mass", numbered(0, 10), [&](std::size_t i) {
      return i < 3 ? DualSphysicsFile::boundMass : i == 3 ? mass : DualSphysicsFile::fluidMass;
    });
  };
  expectMass({{"begin", 3}, {"count", 1}, {"mass", 7}}, 7);
  expectMass({{"begin", 3}, {"count", 1}, {"mass", 7}, {"massp", 2}}, 2);
  // That of another run.
  expectMass({{"begin", 3}, {"count", 5}, {"mass", 7}}, DualSphysicsFile::boundMass);
}

TEST(DualSphysics, ReadsCountsOf64Bits) {
  const Folder folder;
  for (const bool bigEndian : {false, true}) {
    expectFluid(readFile(folder.write("part", DualSphysicsFile{10, 1, 0, false, bigEndian, true}.bytes())),
                6);
  }
}

TEST(DualSphysics, ReadsTheGroupedDigitsOfItsLog) {
  const Folder folder;
  folder.write("Run.out", "CaseNfixed=1,002\nCaseNmoving=0\nCaseNfloat=0\nKernelH=0.75\nMassFluid=0.25\n");
  EXPECT_EQ(readFile(folder.write("Part.vtk", DualSphysicsFile{1010}.vtk())).count, 8U);
}

TEST(DualSphysics, GivesEachPhaseItsMass) {
  const Folder folder;
  const std::array paths{folder.write("Part_0001.bi4", DualSphysicsFile().bytes()),
                         folder.write("PartAll_0001.vtk", DualSphysicsFile().vtk())};
  constexpr double volume = DualSphysicsFile::fluidMass / 10;
  for (const std::string log : {"Initial density=10\nInitial density=12\nInitial density=3\n",
                                "Phase 0\n  Rho......: 12.000000\nPhase 1\n  Rho......: 3.000000\n"}) {
    folder.write("Run.out", "CaseName=\"Tank\"\n" + log);
    folder.write("Part_Head.ibi4", DualSphysicsFile::head({2, 4}));
    for (const std::string& path : paths) {
      expectScalars(readFile(path), "Mass", numbered(4, 6),
                    [](std::size_t i) { return volume * (i < 6 ? 12 : 3); });
    }
  }
  std::filesystem::remove(folder.path("Part_Head.ibi4"));
  expectScalars(readFile(paths[0]), "Mass", numbered(4, 6),
                [](std::size_t i) { return volume * (density(i) > 6 ? 12 : 3); });
}

TEST(DualSphysics, GivesEachZoneItsResolution) {
  const Folder folder;
  std::vector<std::string> zones;
  for (const std::string number : {"00", "01"}) {
    DualSphysicsFile zone;
    zone.caseName = "Tank_vres" + number;
    zone.first = zones.empty() ? 4 : 14;
    zone.scale = zones.empty() ? 1 : 0.5;
    std::filesystem::create_directory(folder.path("data_vres" + number));
    zones.push_back(folder.write("data_vres" + number + "/Part_0007.bi4", zone.bytes()));
  }
  DualSphysicsFile both{20};
  both.first = 4;
  std::vector<std::string> warnings;
  const std::vector<TimeStep> steps = timeSeries(zones, warnings);
  ASSERT_EQ(steps.size(), 1U);
  for (const Snapshot& snapshot : {Snapshot(folder.write("PartFluid_0007.vtk", both.vtk())),
                                   Snapshot(steps[0].path, {Depth::Arrays, steps[0].step})}) {
    const Particles fluid = snapshot.read({});
    expectScalars(fluid, "SmoothingLength", numbered(4, 20),
                  [](std::size_t i) { return DualSphysicsFile::h / (i < 14 ? 1 : 2); });
    expectScalars(fluid, "Mass", numbered(4, 20),
                  [](std::size_t i) { return DualSphysicsFile::fluidMass / (i < 14 ? 1 : 2); });
    EXPECT_EQ(snapshot.time(), DualSphysicsFile::time);
    EXPECT_EQ(fluid.warnings, warnings);
  }
  timeSeries({zones[1]}, warnings);
  EXPECT_TRUE(warnsOnce(warnings, "one of the 2 zones"));

  folder.write("Run.out",
               "CaseName=\"Tank_vres00\"\nKernelH=0.75\nCaseName=\"Tank_vres01\"\nKernelH=0.375\n");
  const Particles later = readFile(folder.write("PartFluid_0008.vtk", both.vtk()));
  EXPECT_EQ(later.arrays.count("SmoothingLength"), 0U);
  EXPECT_TRUE(warnsOnce(later.warnings, "-vars:+zone"));
}

TEST(DualSphysics, JoinsPiecesAndMissesOne) {
  const Folder folder;
  const std::string second = folder.write("Part_p01_0007.bi4", DualSphysicsFile{10, 2, 1}.bytes());
  EXPECT_TRUE(isRefused(second, "is missing", "Part_p00_0007.bi4"));
  folder.write("Part_p00_0007.bi4", DualSphysicsFile{10, 2, 0}.bytes());
  expectFluid(readFile(second), 16);
}

TEST(DualSphysics, RefusesEveryCut) {
  const Folder folder;
  const std::string bytes = DualSphysicsFile().bytes();
  for (std::size_t size = 22; size < bytes.size(); size += 3) {
    ASSERT_TRUE(isRefused(folder.write("part", bytes.substr(0, size)), "truncated")) << size;
  }
}

TEST(DualSphysics, ExportsTakeTheConstantsOfTheirRun) {
  const Folder folder;
  std::filesystem::create_directory(folder.path("data"));
  std::filesystem::create_directory(folder.path("particles"));
  std::string csv = "TimeStep [s];Np;Nbound\n4.5;10;4\n\nPos.x [m];Pos.y [m];Pos.z [m];Idp;Rhop [kg/m^3];\n";
  for (std::size_t i = 0; i < 10; ++i) {
    for (const double value :
         {position(i, 0), position(i, 1), position(i, 2), static_cast<double>(i), density(i)}) {
      csv += testing::PrintToString(value) + ';';
    }
    csv += '\n';
  }
  const std::array exports = {folder.write("particles/PartAll_0007.vtk", DualSphysicsFile().vtk()),
                              folder.write("particles/PartAll_0007.csv", csv)};
  EXPECT_TRUE(warnsOnce(readFile(exports[0]).warnings, "no Run.out"));
  EXPECT_FALSE(isSnapshot(exports[0]));
  folder.write("Run.out",
               "CaseName=\"Tank\"\nKernel=\"Cubic\"\nCaseNfixed=2\nCaseNmoving=1\nCaseNfloat=1\n"
               "KernelH=0.75  (CoefficientH=1; H/Dp=1.7)\nMassFluid=0.25\nMassBound=0.5\n");
  expectFluid(readFile(exports[0]), 6, "Cubic Spline");
  expectFluid(readFile(folder.write("data/Part_0007.bi4", DualSphysicsFile().bytes())), 6, "Cubic Spline");
  std::filesystem::remove(folder.path("Run.out"));
  expectFluid(readFile(exports[0]), 6);
  for (const std::string& path : exports) {
    EXPECT_EQ(Snapshot(path).time(), DualSphysicsFile::time);
    EXPECT_EQ(valuesOf(readFile(path).arrays.at("Mass")),
              std::vector<double>(6, DualSphysicsFile::fluidMass));
  }
  EXPECT_TRUE(
      isRefused(folder.write("cut.vtk", DualSphysicsFile().vtk().substr(0, 150)), "claims 10 values"));
}

TEST(DualSphysics, GivesThePressureOfTaitAndTheMarkers) {
  const Folder folder;
  const std::string binary = folder.write("Part_0001.bi4", DualSphysicsFile{}.bytes());
  EXPECT_EQ(readFile(binary).arrays.count("Mk"), 0);
  folder.write("Part_Head.ibi4", DualSphysicsFile::head({2, 3}));
  for (const std::string& path : {binary, folder.write("PartAll_0001.vtk", DualSphysicsFile{}.vtk())}) {
    const Particles particles = readFile(path, everyType);
    expectScalars(particles, "Pressure", numbered(0, 10),
                  [](std::size_t i) { return 3 * (std::pow(static_cast<float>(density(i)) / 10.0, 2) - 1); });
    EXPECT_EQ(particles.units.at("Pressure"), "Pa");
    EXPECT_EQ(valuesOf(particles.arrays.at("Mk")), (std::vector<double>{11, 11, 11, 11, 1, 1, 2, 2, 2, 2}));
  }
}

TEST(DualSphysics, OpensAMeshAtTheTimeOfItsStep) {
  const Folder folder;
  const std::string path = folder.write("Float_0001.vtk", DualSphysicsFile{}.mesh());
  EXPECT_FALSE(isSnapshot(path));
  folder.write("Part_0001.bi4", DualSphysicsFile{}.bytes());
  EXPECT_TRUE(isSnapshot(path));
  EXPECT_EQ(Snapshot(path).time(), DualSphysicsFile::time);
  const Particles corners = readFile(path);
  EXPECT_TRUE(corners.warnings.empty());
  EXPECT_EQ(corners.mesh->polygons.starts, (std::vector<std::int64_t>{0, 3, 7}));
  EXPECT_EQ(corners.mesh->polygons.corners, (std::vector<std::int64_t>{0, 1, 2, 0, 2, 3, 4}));
  EXPECT_EQ(readDoubles(corners.mesh->columns.at("Mk"), {0, 2}), (std::vector<double>{7, 8}));
  EXPECT_EQ(Snapshot(path).read({gasType, {}, 0, 2}).count, 10);
  EXPECT_EQ(Snapshot(path).read({gasType, {}, 1, 2}).count, 0);
  EXPECT_TRUE(isRefused(folder.write("Bad_0001.vtk", DualSphysicsFile{}.mesh(10)), "lists of its points"));
}

TEST(DualSphysics, TellsAnotherReaderOfTheRunBesideAnExport) {
  const Folder folder;
  const std::string path = folder.path("PartFluid_0001.vtk");
  EXPECT_FALSE(runBeside(path, {"Idp", "Rhop"}));
  folder.write("Part_0000.bi4", DualSphysicsFile{}.bytes());
  EXPECT_FALSE(runBeside(path, {"id", "density"}));
  const RunConstants run = runBeside(path, {"Idp", "Rhop"}).value();
  EXPECT_EQ(run.smoothingLength, DualSphysicsFile::h);
  EXPECT_EQ(run.mass, DualSphysicsFile::fluidMass);
  EXPECT_EQ(run.units.at("Rhop"), "kg/m^3");
}

TEST(DualSphysics, LendsItsUnitsToNoVtkFileOfAnotherProgram) {
  const Folder folder;
  std::string bytes = DualSphysicsFile().vtk();
  EXPECT_EQ(readFile(folder.write("own.vtk", bytes)).units.at("Length"), "m");
  bytes.replace(bytes.find("Idp"), 3, "tag").replace(bytes.find("Rhop"), 4, "dens");
  EXPECT_TRUE(readFile(folder.write("other.vtk", bytes)).units.empty());
}

TEST(DualSphysics, ExportsGetTheMassThatTheLogRounds) {
  const Folder folder;
  folder.write("Run.out", "Dp=0.0005\nH=0.000866\nRhopZero=1000\nMassFluid=0.000000\nMassBound=0.000000\n");
  expectScalars(readFile(folder.write("Part.vtk", DualSphysicsFile().vtk())), "Mass", numbered(0, 10),
                [](std::size_t) { return 1.25e-7; });
}

TEST(RealSnapshots, OfWaterAndAirHaveTwoMasses) {
  const std::string folder = SPH_SHARED_DATA "/dualsphysics-two-phase/";
  if (!std::ifstream(folder + "Part_0001.bi4")) {
    GTEST_SKIP() << "needs the real snapshots in " SPH_SHARED_DATA;
  }
  for (const std::string name : {"Part_0001.bi4", "particles/PartFluid_0001.vtk"}) {
    const Particles fluid = readFile(folder + name);
    const std::vector<double> densities = valuesOf(fluid.arrays.at("Density"));
    expectScalars(fluid, "Mass", numbered(0, 6517),
                  [&](std::size_t i) { return densities[i] > 500 ? 0.4 : 0.000472; });
  }
}

TEST(RealSnapshots, OfDualSphysicsEqualTheirOwnExport) {
  const std::string folder = SPH_SHARED_DATA "/dualsphysics-3d/";
  if (!std::ifstream(folder + "Part_0060.bi4")) {
    GTEST_SKIP() << "needs the real snapshots in " SPH_SHARED_DATA;
  }
  const auto byIdentifier = [](const Particles& fluid) {
    const std::vector<double> ids = valuesOf(fluid.arrays.at("Idp")),
                              densities = valuesOf(fluid.arrays.at("Density"));
    const std::vector<double> x = valuesOf(fluid.positions), v = valuesOf(fluid.arrays.at("Vel"));
    std::map<double, std::vector<double>> rows;
    for (std::size_t i = 0; i < ids.size(); ++i) {
      rows[ids[i]] = {x[3 * i],     x[3 * i + 1], x[3 * i + 2], v[3 * i],
                      v[3 * i + 1], v[3 * i + 2], densities[i]};
    }
    return rows;
  };
  const auto binary = byIdentifier(readFile(folder + "Part_0060.bi4"));
  EXPECT_EQ(binary.size(), 592U);
  EXPECT_EQ(binary, byIdentifier(readFile(folder + "PartFluid_0060.vtk")));
}

}  // namespace
}  // namespace sph::readers::test

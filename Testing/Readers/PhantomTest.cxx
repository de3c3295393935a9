#include <cmath>

#include "Testing/Readers/Support.h"

namespace sph::readers::test {
namespace {

void expectPhantom(const Particles& particles, const std::vector<std::size_t>& numbers,
                   const std::function<double(std::size_t)>& massOf) {
  expectVectors(particles.positions, numbers, position);
  expectScalars(particles, "SmoothingLength", numbers, smoothingLength);
  expectScalars(particles, "Mass", numbers, massOf);
  expectScalars(particles, "Density", numbers, [&](std::size_t i) {
    return massOf(i) * std::pow(PhantomFile::hfact / smoothingLength(i), 3);
  });
  EXPECT_FALSE(particles.conventions.kernel);
  EXPECT_FALSE(particles.conventions.supportFactor);
}

double gasMass(std::size_t) {
  return PhantomFile::gasMass;
}
double dustMass(std::size_t) {
  return PhantomFile::dustMass;
}

TEST(Phantom, ReadsFullAndSmallDumpsInEitherByteOrder) {
  const Folder folder;
  for (unsigned variant = 0; variant < 8; ++variant) {
    SCOPED_TRACE(variant);
    const PhantomFile file{(variant & 1U) != 0, (variant & 2U) != 0, (variant & 4U) != 0};
    const Snapshot snapshot(folder.write("disc_00010", file.bytes()));
    const Particles gas = snapshot.read({});
    expectPhantom(gas, numbered(0, 10), gasMass);
    EXPECT_EQ(snapshot.time(), PhantomFile::time);
    EXPECT_EQ(gas.conventions.box, (Box{-1, 8, -2, 9, -3, 10}));
    if (!file.small) {
      expectVectors(gas.arrays.at("vxyz"), numbered(0, 10), velocity);
      expectScalars(gas, "dustfrac_2", numbered(0, 10), energy);
    }
    if (file.magnetic) {
      expectVectors(gas.arrays.at("Bxyz"), numbered(0, 10), velocity);
    }
  }
}

TEST(Phantom, SeparatesTypesAndSkipsTheDeadAcrossRanks) {
  const Folder folder;
  PhantomFile file;
  file.mixed = true;
  file.periodic = false;
  file.particles = 8;
  file.ranks = 2;
  file.sinks = 3;
  const std::string path = folder.write("dump", file.bytes());
  EXPECT_EQ(Snapshot(path).types(), (std::vector<std::string>{"Gas", "Dust", "Sinks"}));
  expectPhantom(readFile(path), {0, 1, 3, 6, 7, 10, 12, 13, 15}, gasMass);
  expectPhantom(readFile(path, "Dust"), {2, 5, 8, 11}, dustMass);
  EXPECT_FALSE(readFile(path).conventions.box);
  const Particles sinks = readFile(path, "Sinks");
  expectScalars(sinks, "Mass", {0, 2}, mass);
  expectScalars(sinks, "AccretionRadius", {0, 2}, smoothingLength);
}

TEST(Phantom, HalvesTheMassOnEachLevelOfRefinement) {
  const Folder folder;
  PhantomFile file;
  file.refined = true;
  expectPhantom(readFile(folder.write("dump", file.bytes())), numbered(0, 10),
                [](std::size_t i) { return PhantomFile::gasMass / (1 << (i % 3)); });
}

TEST(Phantom, RefusesTagsThatItsNameDenies) {
  const Folder folder;
  std::string bytes = PhantomFile().bytes();
  bytes[bytes.find("FT:") + 1] = 'F';
  EXPECT_TRUE(isRefused(folder.write("dump", bytes), "damaged"));
}

TEST(Phantom, ReadsHdf5Dumps) {
  const Folder folder;
  Hdf5Items items = phantomItems();
  const std::string path = writeHdf5(folder.path("dump.h5"), items);
  EXPECT_EQ(Snapshot(path).time(), PhantomFile::time);
  expectPhantom(readFile(path), {0, 1, 3, 6, 7}, gasMass);
  expectPhantom(readFile(path, "Dust"), {2, 5, 8}, dustMass);
  expectScalars(readFile(path, "Sinks"), "Mass", {0}, mass);
  EXPECT_FALSE(readFile(path).conventions.box);
  items["header/nparttot"].values = {2e9};
  EXPECT_TRUE(isRefused(writeHdf5(path, items), "claims more particles"));
}

}  // namespace
}  // namespace sph::readers::test

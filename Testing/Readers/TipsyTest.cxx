#include <cmath>

#include "Readers/Text/Fields.h"
#include "Testing/Readers/Bytes.h"
#include "Testing/Readers/Support.h"

namespace sph::readers::test {
namespace {

constexpr std::array forms = {TipsyFile::Standard,
                              TipsyFile::Native,
                              TipsyFile::NativeUnpadded,
                              TipsyFile::DoublePositions,
                              TipsyFile::DoublePositionsAndVelocities,
                              TipsyFile::Text};

double softening(std::size_t) {
  return TipsyFile::softening;
}

TEST(Tipsy, ReadsEveryFormAndType) {
  const Folder folder;
  for (const TipsyFile::Form form : forms) {
    SCOPED_TRACE(form);
    const std::string path = folder.write("run.00100", TipsyFile{form}.bytes());
    EXPECT_EQ(Snapshot(path).time(), TipsyFile::time);
    const Particles gas = readFile(path);
    expectGas(gas, numbered(0, 10));
    expectVectors(gas.arrays.at("vel"), numbered(0, 10), velocity);
    expectScalars(gas, "temp", numbered(0, 10), energy);
    EXPECT_EQ(gas.conventions.supportFactor, 2);
    expectScalars(readFile(path, "Dark Matter"), "eps", numbered(10, 3), softening);
    const Particles stars = readFile(path, "Stars");
    expectVectors(stars.positions, numbered(13, 2), position);
    expectScalars(stars, "tform", numbered(13, 2), energy);
    expectScalars(stars, "phi", numbered(13, 2), [](std::size_t i) { return -energy(i); });
  }
}

TEST(Tipsy, DoesNotTakeTheSofteningForTheSmoothingLength) {
  const Folder folder;
  const Particles gas = readFile(folder.write("run", TipsyFile{TipsyFile::Standard, true}.bytes()));
  expectScalars(gas, "eps", numbered(0, 10), softening);
  expectScalars(gas, "Density", numbered(0, 10), density);
  EXPECT_EQ(gas.arrays.count("SmoothingLength"), 0U);
  EXPECT_FALSE(gas.conventions.supportFactor);
}

TEST(Tipsy, TakesAConstantDensityForAPlaceholderAndSaysSo) {
  const Folder folder;
  // At the last, the softening would pass for a smoothing length.
  for (const double value : {0.0, 1.0, 2.0, 2 / std::pow(TipsyFile::softening, 3)}) {
    const Particles gas = readFile(folder.write("run", TipsyFile{TipsyFile::Standard, true, value}.bytes()));
    EXPECT_EQ(gas.arrays.count("Density") + gas.arrays.count("SmoothingLength"), 0U);
    EXPECT_TRUE(warnsOnce(gas.warnings, "placeholder"));
  }
}

TEST(Tipsy, FindsTheOrderOfVectorsInSideFilesWhateverTheirName) {
  for (const TipsyFile::Form form : {TipsyFile::Standard, TipsyFile::Native, TipsyFile::Text}) {
    for (const bool packed : {false, true}) {
      const Folder folder;
      TipsyFile file{form};
      file.gas = 50;
      const std::string path = folder.write("run", file.bytes());
      for (const std::string name : {"acc2", "accg"}) {
        folder.write("run." + name, file.sideFile(3, false, packed));
        expectVectors(readFile(path).arrays.at(name), numbered(0, 50), velocity);
        expectVectors(readFile(path, "Stars").arrays.at(name), numbered(53, 2), velocity);
      }
    }
  }
}

TEST(Tipsy, TellsIntegersFromRealsInSideFilesWhateverTheirName) {
  const Folder folder;
  const std::string path = folder.write("run", TipsyFile{}.bytes());
  for (const std::string name : {"rung", "halo"}) {
    folder.write("run." + name, TipsyFile{}.sideFile(1, true));
    expectScalars(readFile(path), name, numbered(0, 10), [](std::size_t i) { return i + 1; });
  }
  Bytes wholeReals{true};
  wholeReals.put(15);
  for (int i = 0; i < 15; ++i) {
    wholeReals.real(i, false);
  }
  folder.write("run.rung", wholeReals.data);
  expectScalars(readFile(path), "rung", numbered(0, 10), [](std::size_t i) { return i; });
}

TEST(Tipsy, ReadsSideFilesOfAnyFormAndIgnoresOtherNeighbours) {
  for (const TipsyFile::Form form : forms) {
    SCOPED_TRACE(form);
    const Folder folder;
    const std::string path = folder.write("run.00100", TipsyFile{}.bytes());
    folder.write("run.00100.smoothlength", TipsyFile{form}.sideFile());
    folder.write("run.00100.accg", TipsyFile{form}.sideFile(3));
    folder.write("run.00100.iord", TipsyFile{form}.sideFile(1, true));
    folder.write("run.00100.log", "Step 100 written\n");
    const Particles gas = readFile(path);
    expectScalars(gas, "SmoothingLength", numbered(0, 10),
                  [](std::size_t i) { return 2 * smoothingLength(i); });
    EXPECT_EQ(gas.conventions.supportFactor, 2);
    EXPECT_TRUE(gas.warnings.empty());
    const Particles stars = readFile(path, "Stars");
    expectVectors(stars.arrays.at("accg"), numbered(13, 2), velocity);
    expectScalars(stars, "iord", numbered(13, 2), [](std::size_t i) { return i + 1; });
  }
}

TEST(Tipsy, RefusesATruncatedSmoothingLengthAndWarnsOfOtherSideFiles) {
  for (const TipsyFile::Form form : {TipsyFile::Standard, TipsyFile::Text}) {
    const Folder folder;
    const std::string path = folder.write("run", TipsyFile{}.bytes());
    const std::string cut = TipsyFile{form}.sideFile().substr(0, 30);
    folder.write("run.HI", cut);
    EXPECT_TRUE(warnsOnce(readFile(path).warnings, "run.HI\" is truncated"));
    EXPECT_TRUE(isRefused(path, "truncated", folder.write("run.smoothlength", cut)));
  }
}

TEST(Tipsy, RefusesSeveralSnapshotsInOneFile) {
  const Folder folder;
  for (const TipsyFile::Form form : {TipsyFile::Standard, TipsyFile::Text}) {
    EXPECT_TRUE(
        isRefused(folder.write("run", TipsyFile{form}.bytes() + TipsyFile{form}.bytes()), "one snapshot"));
  }
}

TEST(TipsyText, AcceptsWhatEditorsAndFortranWrite) {
  const Folder folder;
  const std::string plain = TipsyFile{TipsyFile::Text}.bytes();
  std::string little = "\xFF\xFE", big = "\xFE\xFF";
  for (const char letter : plain) {
    little += {letter, '\0'};
    big += {'\0', letter};
  }
  for (const std::string& text :
       {"\xEF\xBB\xBF" + plain, little, big, replacedAll(plain, "\n", "\r\n"),
        replacedAll(plain, "\n", " \n\n\t"), replacedAll(plain, " ", ", "),
        replacedAll(plain, "\n1.25\n", "\n+0.125D+01\n"), plain.substr(0, plain.size() - 1)}) {
    expectGas(readFile(folder.write("run", text)), numbered(0, 10));
  }
}

TEST(TipsyText, NamesTheLineOfAWordThatIsNoNumber) {
  const Folder folder;
  const std::string plain = TipsyFile{TipsyFile::Text}.bytes();
  EXPECT_TRUE(
      isRefused(folder.write("run", replacedAll(plain, "\n1.25\n", "\n1.2x\n")), "\"1.2x\" on line 5"));
  EXPECT_TRUE(
      isRefused(folder.write("run", replacedAll(plain, "\n1.25\n", "\n1,25\n")), "decimals with a point"));
}

TEST(TipsyText, PutsTwoDimensionsInThePlaneZ0) {
  const Folder folder;
  const Particles gas = readFile(folder.write("flat", "1 1 0\n2\n0\n1\n5000000.05 6\n7 8\n1 300 1 0 0\n"));
  EXPECT_EQ(valuesOf(gas.positions), (std::vector<double>{5000000.05, 6, 0}));
  EXPECT_EQ(valuesOf(gas.arrays.at("temp")), std::vector<double>{300});
}

TEST(TipsyText, RefusesAHugeCountAtOnce) {
  const Folder folder;
  EXPECT_TRUE(
      isRefused(folder.write("run", "900000000000 900000000000 0\n3\n0\n1\n"), "claims 900000000000"));
}

}  // namespace
}  // namespace sph::readers::test

#include <cmath>
#include <cstdlib>

#include "Readers/Text/Fields.h"
#include "Testing/Readers/Bytes.h"
#include "Testing/Readers/FormatWriters.h"
#include "Testing/Readers/Support.h"

namespace sph::readers::test {
namespace {

using Names = std::vector<std::string>;

/// Its columns are 24 letters wide in double precision, and 16 in single. Each type has the rows of
/// Writers.h.
std::string exportOf(std::size_t width, const std::map<int, std::size_t>& counts, bool withTypes) {
  const auto lineOf = [width](const Names& cells) {
    Bytes line;
    for (const std::string& cell : cells) {
      line.text(cell, width - 1).data += ' ';
    }
    return "# " + line.data;
  };
  std::string text = "# time:             time unit ( yrs)\n#   2.5E+00   1.0E+00\n#\n# npart: gas\n#";
  for (int type = 1; type <= 24; ++type) {
    text += ' ' + std::to_string(counts.count(type) != 0 ? counts.at(type) : 0);
  }
  text += "\n# units:\n# 1 1 1 1 1 1 1\n" +
          lineOf({" [au]", " [au]", " [au]", " [au]", " [M_{Earth}]", " [g/cm^3]", " [1/s]"}) + "\n#\n";
  text += lineOf({"x [au]", "y [au]", "z [au]", "h [au]", "particle mass [M_{Earth}]", "density [g/cm^3]",
                  "div v [1/s]"});
  text += withTypes ? "itype\n" : "\n";
  for (const auto& [type, count] : counts) {
    text += tableRows(count, " ",
                      !withTypes ? " 0.5\n"
                      : type > 9 ? " 0.5 *\n"
                                 : " 0.5 " + std::to_string(type) + '\n');
  }
  return text;
}

TEST(Splash, LabelsMayFillTheirColumnsOrBeCutShort) {
  const Folder folder;
  for (const std::size_t width : {24, 16}) {
    const Particles gas = readFile(folder.write("t", exportOf(width, {{1, 10}}, true)));
    expectGas(gas, numbered(0, 10));
    expectScalars(gas, "div v [1/s]", numbered(0, 10), [](std::size_t) { return 0.5; });
    EXPECT_EQ(gas.units.at("Mass"), "M_{Earth}");
    EXPECT_EQ(gas.units.at("Density"), "g/cm^3");
    EXPECT_EQ(gas.units.at("Time"), "yrs");
    EXPECT_EQ(gas.warnings, Names{});
  }
}

TEST(Splash, TypesComeFromTheHeaderWhereTheColumnIsStarredOrAbsent) {
  const Folder folder;
  for (const bool withTypes : {true, false}) {
    const Snapshot snapshot(folder.write("t", exportOf(24, {{1, 10}, {8, 5}, {24, 3}}, withTypes)));
    EXPECT_EQ(snapshot.types(), (Names{"Gas", "Type 8", "Type 24", "All"}));
    expectGas(snapshot.read({}), numbered(0, 10));
    expectGas(snapshot.read({"Type 24", {}}), numbered(0, 3));
    EXPECT_EQ(snapshot.read({}).warnings, Names{});
  }
  const std::string pasted = replacedAll(exportOf(24, {{1, 10}, {8, 5}}, false), "# 10 0",
                                         "# 10\u00A0"
                                         "0");
  expectGas(readFile(folder.write("t", pasted)), numbered(0, 10));
  const Particles gas = readFile(folder.write("t", exportOf(24, {{1, 10}, {10, 5}, {24, 3}}, true)));
  expectGas(gas, numbered(0, 10));
  EXPECT_TRUE(warnsOnce(gas.warnings, "itype"));
}

TEST(Splash, ItsOwnExportsHoldTheGasOfTheSnapshot) {
  if (std::system("command -v splash >/dev/null") != 0) {
    GTEST_SKIP() << "needs splash";
  }
  const Folder folder;
  for (const std::string format : {"ascii", "csv"}) {
    // Its CSV files do not state the types of Gadget's particles.
    GadgetFile file{1};
    file.dark = file.stars = format == "csv" ? 0 : 3;
    folder.write("snap", file.bytes());
    const std::string command =
        "cd '" + folder.path("") + "' && splash to " + format + " -f gadget snap >log </dev/null";
    ASSERT_EQ(std::system(command.c_str()), 0);
    const Particles gas = readFile(folder.path("snap." + format));
    expectVectors(gas.positions, numbered(0, 10), position);
    expectScalars(gas, "Mass", numbered(0, 10), mass);
    expectScalars(gas, "Density", numbered(0, 10), density);
    // Its kernel ends at 2 h.
    expectScalars(gas, "SmoothingLength", numbered(0, 10),
                  [](std::size_t i) { return smoothingLength(i) / 2; });
  }
}

TEST(Splash, KeepsItsGasInACsvFileThatASpreadsheetHasRearranged) {
  const Folder folder;
  for (const std::string header : {"itype,x,y,z,particle mass\n", "ITYPE,X,Y,Z,PARTICLE MASS\n"}) {
    const Particles gas = readFile(folder.write("s.csv", header + "8,1,2,3,4\n1,5,6,7,8\n8,0,0,0,1\n"));
    EXPECT_EQ(valuesOf(gas.positions), (std::vector<double>{5, 6, 7})) << header;
  }
}

}  // namespace
}  // namespace sph::readers::test

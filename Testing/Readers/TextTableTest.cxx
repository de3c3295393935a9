#include <cmath>

#include "Readers/SnapshotFiles.h"
#include "Readers/Text/Fields.h"
#include "Testing/Readers/FormatWriters.h"
#include "Testing/Readers/Support.h"

namespace sph::readers::test {
namespace {

using Values = std::vector<double>;

std::string widened(const std::string& text, std::size_t before, std::size_t after) {
  std::string wide;
  for (const char letter : text) {
    wide.append(before, '\0').append(1, letter).append(after, '\0');
  }
  return wide;
}

class Table : public testing::Test {
protected:
  Particles read(const std::string& text, const std::string& type = gasType) const {
    return readFile(folder.write("t", text), type);
  }
  testing::AssertionResult refuses(const std::string& text, const std::string& cause) const {
    return isRefused(folder.write("t", text), cause);
  }

  const Folder folder;
  const std::string header = "x,y,z,h,m,rho\n", rows = tableRows(10, ","), plain = header + rows;
};

TEST_F(Table, IsReadHoweverItWasSaved) {
  const std::string european = replacedAll(replacedAll(plain, ",", ";"), ".", ",");
  for (const std::string& text :
       {plain,
        european,
        gzipped(plain),
        "\x1B[1;32m# x,y,z,h,m,rho\x1B[0m\n" + rows,
        "\xEF\xBB\xBF" + plain,
        "\xFF\xFE" + widened(plain, 0, 1),
        widened(plain, 1, 0),
        "\xFF\xFE" + std::string(2, '\0') + widened(plain, 0, 3),
        gzipped("\xFE\xFF" + widened(european, 1, 0)),
        replacedAll(plain, "\n", "\r"),
        replacedAll(plain, "\n", ",\r\n") + ",,,\r\n\x1A",
        replacedAll(plain, "\n", "\n \n"),
        replacedAll(plain, ",", "\t"),
        replacedAll(plain, ",", " | "),
        replacedAll(plain, ",", ", "),
        replacedAll(plain, ",", ":"),
        replacedAll(european, ";", "\t"),
        replacedAll(european, ";", "  "),
        "sep=;\n" + european,
        '"' + replacedAll(replacedAll(european, ";", "\",\""), "\n", "\"\n\"") + '"',
        "Run 7, step 200\nx y plot\n1,2,3\n\n" + plain,
        "# made by hand\n#" + plain + "# end",
        header + "[m],m,m,m,kg,kg/m^3\n" + rows,
        header + tableRows(10, ",", " # note\n"),
        "# x y z h m rho\n" + tableRows(10, "\t"),
        "Points:0,Points:1,Points:2,hsml,Masses,Density\n" + rows,
        "pos[0],pos[1],pos[2],H (m),Mass [kg],Rho\n" + rows,
        "# [01  x] [02  y] [03  z] [04  h] [05 mass] [06 rho]\n" + tableRows(10, " "),
        "# x [au] y [au] z [au] h [au] particle mass density [g / cm^3]\n" + tableRows(10, " ")}) {
    SCOPED_TRACE(text);
    const Particles particles = read(text);
    expectGas(particles, numbered(0, 10));
    EXPECT_EQ(particles.warnings, std::vector<std::string>{});
  }
}

TEST_F(Table, IsReadAcrossBuffersAndInPieces) {
  const std::string text = header + tableRows(70000, ",", "\r\n");
  expectGas(read("\xFF\xFE" + widened(text, 0, 1)), numbered(0, 70000));
  Values shares;
  const Snapshot snapshot(folder.write("t", text),
                          {Depth::Arrays, {}, {}, [&](double share) { shares.push_back(share); }});
  expectGas(snapshot.read({gasType, {}, 1, 2}), numbered(35000, 35000));
  ASSERT_EQ(shares.size(), 1U);
  EXPECT_NEAR(shares[0], 65536.0 / 70000, 0.05);
  EXPECT_TRUE(refuses(text + "1,2,3,4,5,six", "line 70002"));
}

TEST_F(Table, DoesNotTakeItsFirstRowForUnits) {
  EXPECT_EQ(read("x,y,z,a,b,c,d\n1,1,1,p,q,r,s\n").count, 1U);
  EXPECT_EQ(read("x,y,z\nnan,nan,nan\n1,2,3\n").count, 2U);
}

TEST_F(Table, MayHaveRawBytesAsParaViewWritesThem) {
  expectGas(read("x,y,z,h,m,rho,Kind\n" + tableRows(10, ",", ",\3\n")), numbered(0, 10));
}

TEST_F(Table, TakesThousandsSeparatorsWhereTheyAreCertain) {
  for (const std::string row :
       {"\"-1,234.5\",\"1,000,000.0\",2", "-1.234,5;1\u00A0000\u00A0000;2", "-1'234.5 1'000'000 2"}) {
    EXPECT_EQ(valuesOf(read(row + '\n' + row).positions), (Values{-1234.5, 1e6, 2, -1234.5, 1e6, 2})) << row;
  }
  EXPECT_TRUE(refuses("x;y;z\n1.234,5;1.234;3\n", "decimal mark in doubt"));
}

TEST_F(Table, TakesFortransNumbers) {
  EXPECT_EQ(valuesOf(read("x y z\n+1.5D+02 1.0-100 \u22122\n1e-999 -1e999 .5\n").positions),
            (Values{150, 1e-100, -2, 0, -HUGE_VAL, 0.5}));
}

TEST_F(Table, WithoutHeaderWarnsAndTakesTheUsersNames) {
  const Particles unnamed = read("10\n" + rows);
  expectVectors(unnamed.positions, numbered(0, 10), position);
  expectScalars(unnamed, "Column5", numbered(0, 10), mass);
  EXPECT_TRUE(warnsOnce(unnamed.warnings, "first three are taken as the position"));
  for (const std::string& text : {rows, "a,b,c,d,e,f\n" + rows, "x,y,z,h\n" + rows}) {
    const Particles named =
        Snapshot(folder.write("t", text), {Depth::Arrays, {}, {"x", "y", "z", "h", "m", "rho"}}).read({});
    expectGas(named, numbered(0, 10));
    EXPECT_TRUE(named.warnings.empty());
  }
}

TEST_F(Table, WarnsOfAHeaderInACodePage) {
  const Particles particles = read("x,y,z,H\xF6he\n1,2,3,4\n");
  EXPECT_EQ(valuesOf(particles.arrays.at("H\u00F6he")), Values{4});
  EXPECT_TRUE(warnsOnce(particles.warnings, "Windows-1252"));
}

TEST_F(Table, KeepsTextsLongIntegersUnitsAndVectors) {
  const Particles particles = read(
      "name,x [cm],y,z,id,v_x,v_y,v_z,rho\n,,,,,,,,g/cm^3\n\"a, "
      "\"\"b\"\"\nc\",1,2,3,9007199254740993,4,5,6,1\nk\xE4se,1,2,3,7,4,5,6,1\n");
  EXPECT_EQ(*particles.arrays.at("name").labels, (std::vector<std::string>{"a, \"b\"\nc", "k\u00E4se"}));
  EXPECT_TRUE(warnsOnce(particles.warnings, "Windows-1252"));
  EXPECT_EQ(particles.arrays.at("id").type, Number::UInt64);
  EXPECT_EQ(particles.arrays.at("id").bytes[0], std::byte{1});
  EXPECT_EQ(valuesOf(particles.arrays.at("v")), (Values{4, 5, 6, 4, 5, 6}));
  EXPECT_EQ(particles.units, (Notes{{"Length", "cm"}, {"Density", "g/cm^3"}}));
}

TEST_F(Table, ReadsAMissingValueAsNaNAndSaysSo) {
  for (const std::string cell : {"", "n/a", "#DIV/0!", "*****"}) {
    const Particles particles = read("x,y,z\n" + cell + ",2,3\n4,5,6\n");
    ASSERT_EQ(particles.count, 2U) << cell;
    EXPECT_TRUE(std::isnan(valuesOf(particles.positions)[0]));
    EXPECT_TRUE(warnsOnce(particles.warnings, "line 2"));
  }
}

TEST_F(Table, NamesTheLineAndTheCauseOfADoubt) {
  EXPECT_TRUE(refuses(header + "about 1,2,3,4,5,6\n" + rows, "\"about 1\" on line 2"));
  EXPECT_TRUE(refuses("l,2,3,4,5,6\n" + rows, "\"l\" on line 1"));
  EXPECT_TRUE(refuses(plain + plain, "\"x\" on line 12"));
  EXPECT_TRUE(refuses(plain + "1,2,3", "3 fields on line 12"));
  EXPECT_TRUE(refuses(rows + "1,2,3,4,5", "5 fields on line 11"));
  EXPECT_TRUE(refuses("x,y,z\n1,5,2,5,3,5\n", "6 fields on line 2"));
  EXPECT_TRUE(refuses("x;y;z\n1,5;2;3\n1.234;2;3\n", "decimal mark in doubt"));
  EXPECT_TRUE(refuses("x\ty\tz\n1,234\t2\t3\n", "decimals or thousands"));
  EXPECT_TRUE(refuses("x;y;z\n1.23,5;2;3\n", "\"1.23,5\" on line 2"));
  EXPECT_TRUE(refuses(plain + "\"1,2,3,4,5,6\n", "quote on line 12"));
  EXPECT_TRUE(refuses("year,sales,costs\n1,2,3\n", "no columns x, y and z among year, sales, costs"));
}

TEST_F(Table, IsRefusedBeyondTheLimits) {
  EXPECT_TRUE(refuses(plain + std::string(3 << 20, '1'), "more than 1 MiB on line 12"));
  EXPECT_TRUE(refuses(gzipped(plain).substr(0, 100), "compressed data end too early"));
  EXPECT_TRUE(refuses(tableRows(200, ",", ",") + '\n' + tableRows(200, ",", ","), "more than 1000 arrays"));
  std::string bomb = gzipped(plain);
  const std::string blanks = gzipped(std::string(1 << 19, ' ') + '\n');
  while (bomb.size() < 1 << 20) {
    bomb += blanks;
  }
  EXPECT_TRUE(refuses(bomb, "200 times its size"));
  EXPECT_TRUE(refuses(gzipped(bomb), "gzipped more than once"));
}

TEST_F(Table, IsClaimedOnlyIfItHoldsParticles) {
  EXPECT_TRUE(isSnapshot(folder.write("t", plain)));
  for (const std::string& text :
       {rows, "x,y,z,a,b,c\n" + rows, "VARIABLES = x,y,z,h,m,rho\nZONE I=10\n" + rows,
        std::string("Dear reader,\nx and y are 1, 2.\n")}) {
    EXPECT_FALSE(isSnapshot(folder.write("t", text))) << text;
  }
}

TEST_F(Table, OfSplashHasATimeAndTypes) {
  const std::string text =
      "# time:  time unit (yr)\n#  2.5E+00  1.0E+00\n# npart: gas sink\n#  10  1\n# x  y  z  h  particle "
      "mass  density  itype\n" +
      tableRows(10, " ", " 1\n");
  expectGas(read(text + "1 1 1 1 1 1 3\n"), numbered(0, 10));
  EXPECT_EQ(Snapshot(folder.path("t")).time(), 2.5);
  EXPECT_EQ(readFile(folder.path("t"), everyType).count, 11U);
  EXPECT_TRUE(refuses(text, "claims 11 particles"));
}

TEST_F(Table, MayHaveWordsBeforeItsNamesOrALineForEach) {
  for (const std::string header :
       {"# Some stars\n# Each row has: x(pc) y(pc) z(pc) h(pc) M(Msun) rho\n",
        "# The columns: x, y, z, h, m, rho\n", "# columns are x y z h m rho\n",
        "# Column 1: position x (pc)\n# Column 2: position y (pc)\n# Column 3: position z (pc)\n"
        "# Column 4: smoothing length (pc)\n# Column 5: mass (Msun)\n# Column 6: density (1/cm3)\n#\n"}) {
    SCOPED_TRACE(header);
    expectGas(read(header + tableRows(10, " ")), numbered(0, 10));
  }
}

TEST_F(Table, TakesNoTimeFromTheLineBelowAnyOtherTitle) {
  for (const std::string title : {"# time: 2.5\n# 10 particles\n", "# TimeStep 200\n# 10 particles\n"}) {
    EXPECT_TRUE(std::isnan(Snapshot(folder.write("t", title + plain)).time())) << title;
  }
}

TEST_F(Table, IsNotDualSphysicsJustForTheNamesOfItsPositions) {
  const Particles particles = read("Pos.x,Pos.y,Pos.z,Type\n1,2,3,3\n4,5,6,1\n");
  EXPECT_EQ(particles.count, 2U);
  EXPECT_EQ(particles.units, Notes{});
  EXPECT_EQ(particles.warnings, std::vector<std::string>{});
}

TEST_F(Table, IsNotMiluphcudasJustForTheSignsInItsFirstRow) {
  const Particles particles = read(
      "-1e0 -2e0 -3e0 -4e0 5e0 6e0 7e0 1 0\n"
      "1e0 2e0 3e0 4e0 5e0 6e0 7e0 2 0\n");
  EXPECT_EQ(valuesOf(particles.positions), (Values{-1, -2, -3, 1, 2, 3}));
  EXPECT_TRUE(warnsOnce(particles.warnings, "first three are taken as the position"));
}

TEST_F(Table, OfMiluphcudaMayBeRagged) {
  const Particles particles = read(miluphcudaRows(10));
  expectGas(particles, numbered(0, 10));
  expectVectors(particles.arrays.at("v"), numbered(0, 10), velocity);
  EXPECT_EQ(particles.arrays.count("Column15"), 1U);
  EXPECT_EQ(particles.arrays.count("Column16"), 0U);
  EXPECT_TRUE(warnsOnce(particles.warnings, "length is in column 13"));
  const std::string whole = miluphcudaRows(10);
  EXPECT_TRUE(refuses(whole.substr(0, whole.size() - 14), "line 10"));
}

TEST_F(Table, OfLammpsHasStepsAndNumberedTypes) {
  const std::string text = "ITEM:\u00A0UNITS\nsi\n" + lammpsStep(0, 4) + lammpsStep(50, 6);
  for (const std::string& bytes :
       {text, gzipped(text), "\xFF\xFE" + widened(replacedAll(text, "\u00A0", " "), 0, 1)}) {
    std::vector<std::string> warnings;
    const std::vector<TimeStep> steps = timeSeries({folder.write("t", bytes)}, warnings);
    ASSERT_EQ(steps.size(), 2U);
    EXPECT_EQ(steps[1].time, 50);
    const Snapshot last(steps[1].path, {Depth::Arrays, steps[1].step});
    const Particles all = last.read({});
    expectVectors(all.positions, numbered(0, 6), position);
    expectScalars(all, "Density", numbered(0, 6), density);
    EXPECT_EQ(all.conventions.box, (Box{-8, 8, -8, 8, -8, 8}));
    EXPECT_EQ(all.units.at("System"), "si");
    expectScalars(last.read({"Type 2", {}}), "Mass", {1, 3, 5}, mass);
  }
}

TEST_F(Table, OfLammpsUnscalesATiltedCell) {
  // The cell has the edges (4, 0, 0), (-1, 2, 0) and (2, 1, 8), and starts at (1, 1, 1).
  EXPECT_EQ(valuesOf(read("ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS xy xz yz pp pp "
                          "pp\n0 7 -1\n1 4 2\n1 9 1\n"
                          "ITEM: ATOMS xs ys zs\n0.25 0.5 1\n")
                         .positions),
            (Values{3.5, 3, 9}));
}

TEST_F(Table, OfLammpsKeepsTheStepsBeforeACut) {
  std::vector<std::string> warnings;
  EXPECT_EQ(
      timeSeries({folder.write("t", lammpsStep(0, 4) + lammpsStep(1, 40).substr(0, 300))}, warnings).size(),
      1U);
  EXPECT_TRUE(warnsOnce(warnings, "claims 40 atoms"));
  EXPECT_TRUE(
      refuses(replacedAll(lammpsStep(0, 4), "ATOMS\n4", "ATOMS\n900000000000"), "claims 900000000000 atoms"));
}

TEST_F(Table, OfTipsyMayBeGzipped) {
  expectGas(read(gzipped(TipsyFile{TipsyFile::Text}.bytes())), numbered(0, 10));
}

}  // namespace
}  // namespace sph::readers::test

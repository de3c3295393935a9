#include <cstdlib>
#include <set>

#include "Readers/SnapshotFiles.h"
#include "Readers/Text/Fields.h"
#include "Testing/Readers/FormatWriters.h"
#include "Testing/Readers/Support.h"

namespace sph::readers::test {
namespace {

using Values = std::vector<double>;

/// One atom at x = `step`, whose element is named after its identifier.
std::string atomAt(int step, int id) {
  const std::string number = std::to_string(id), time = std::to_string(step);
  return "ITEM: TIMESTEP\n" + time +
         "\nITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS pp pp pp\n0 9\n0 9\n0 9\n" +
         "ITEM: ATOMS id element x y z\n" + number + " E" + number + ' ' + time + " 0 0\n";
}

class RankFiles : public testing::Test {
protected:
  /// Of each step of the files.
  std::vector<Particles> read(std::vector<std::string> names) {
    std::transform(names.begin(), names.end(), names.begin(),
                   [&](const std::string& name) { return folder.path(name); });
    std::vector<Particles> steps;
    for (const TimeStep& step : timeSeries(names, warnings)) {
      steps.push_back(Snapshot(step.path, {Depth::Arrays, step.step}).read({}));
    }
    return steps;
  }

  const Folder folder;
  std::vector<std::string> warnings;
};

TEST_F(RankFiles, ArePartsWhicheverAreListed) {
  for (int rank = 0; rank < 3; ++rank) {
    const std::string number = std::to_string(rank);
    folder.write("all." + number, atomAt(0, rank) + atomAt(1, rank) + (rank == 0 ? atomAt(2, rank) : ""));
    folder.write("step.0.0" + number, atomAt(0, rank));
    folder.write("step.1.0" + number, atomAt(1, rank));
  }
  const std::vector<std::vector<std::string>> lists{{"all.0", "all.1", "all.2"},
                                                    {"all.2"},
                                                    {"step.0.01", "step.1.01"},
                                                    {"step.1.00", "step.0.02", "step.0.00"}};
  for (const std::vector<std::string>& names : lists) {
    const std::vector<Particles> steps = read(names);
    ASSERT_EQ(steps.size(), 2U) << names[0];
    EXPECT_EQ(valuesOf(steps[1].positions), (Values{1, 0, 0, 1, 0, 0, 1, 0, 0}));
    EXPECT_EQ(valuesOf(steps[1].arrays.at("id")), (Values{0, 1, 2}));
    const Array& elements = steps[0].arrays.at("element");
    EXPECT_EQ(elements.labels->at(static_cast<std::size_t>(valuesOf(elements)[2])), "E2");
  }
  EXPECT_EQ(warnings, std::vector<std::string>{});
  EXPECT_EQ(readFile(folder.path("step.1.02")).count, 3U);
}

TEST_F(RankFiles, AreNotRunsWithTheSameParticlesOrOtherTimes) {
  folder.write("copy0", atomAt(0, 7));
  folder.write("copy1", atomAt(0, 7));
  EXPECT_EQ(read({"copy0", "copy1"}).size(), 2U);
  folder.write("restart0", atomAt(0, 1) + atomAt(1, 1));
  folder.write("restart1", atomAt(1, 2) + atomAt(2, 2));
  EXPECT_EQ(read({"restart1"})[0].count, 1U);
}

TEST_F(RankFiles, OfPySphAreJoined) {
  for (const int rank : {0, 1}) {
    Hdf5Items items = pySphItems(4);
    for (const std::string type : {"fluid", "boundary"}) {
      for (double& x : items.at("particles/" + type + "/arrays/x").values) {
        x += 100 * rank;
      }
    }
    writeHdf5(folder.path("dam_" + std::to_string(rank) + "_200.hdf5"), items);
  }
  const std::vector<Particles> steps = read({""});
  ASSERT_EQ(steps.size(), 1U);
  expectScalars(steps[0], "Mass", {0, 1, 2, 3, 0, 1, 2, 3}, mass);
}

TEST_F(RankFiles, ThatLammpsWroteEqualItsSingleDump) {
  if (std::system("command -v mpirun >/dev/null && command -v lmp >/dev/null") != 0) {
    GTEST_SKIP() << "needs lammps";
  }
  folder.write(
      "in",
      "region box block 0 4 0 4 0 4\ncreate_box 1 box\nlattice sc 1\ncreate_atoms 1 box\nmass * 0.5\n"
      "velocity all create 9 1\nfix 1 all nve\ndump 1 all custom 1 ranks.% id x y z mass\n"
      "dump 2 all custom 1 step.*.% id x y z mass\ndump 3 all custom 1 whole id x y z mass\nrun 2\n");
  const std::string command =
      "cd '" + folder.path("") +
      "' && HWLOC_COMPONENTS=-gl mpirun --allow-run-as-root --oversubscribe -np 2 lmp -in in -screen none";
  ASSERT_EQ(std::system(command.c_str()), 0);
  const auto coordinatesIn = [](const Particles& atoms) {
    const Values x = valuesOf(atoms.positions);
    return std::multiset<double>(x.begin(), x.end());
  };
  const std::vector<Particles> whole = read({"whole"});
  ASSERT_EQ(whole.back().count, 64U);
  for (const auto& steps : {read({"ranks.1"}), read({"step.0.0", "step.1.0", "step.2.0", "step.2.1"})}) {
    ASSERT_EQ(steps.size(), 3U);
    EXPECT_EQ(coordinatesIn(steps[2]), coordinatesIn(whole[2]));
  }
}

}  // namespace
}  // namespace sph::readers::test

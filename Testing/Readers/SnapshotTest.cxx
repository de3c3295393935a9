#include <sys/stat.h>

#include <filesystem>

#include "Core/Error.h"
#include "Readers/SnapshotFiles.h"
#include "Testing/Readers/Support.h"

namespace sph::readers::test {
namespace {

/// A file of each format with `count` gas particles and as few others as its writer allows.
std::vector<std::string> writeEachFormat(const Folder& folder, std::uint32_t count) {
  GadgetFile gadget;
  PhantomFile phantom;
  TipsyFile tipsy, text{TipsyFile::Text};
  gadget.gas = phantom.particles = tipsy.gas = text.gas = count;
  gadget.dark = gadget.stars = tipsy.dark = tipsy.stars = text.dark = text.stars = 0;
  Hdf5Items living = phantomItems(count);
  living["particles/h"].values = {1};
  living.erase("particles/itype");
  living.erase("sinks/xyz");
  Hdf5Items swift = swiftItems(count);
  swift["Header@NumPart_ThisFile"].values.back() = 0;
  return {folder.write("a", gadget.bytes()),  folder.write("b", phantom.bytes()),
          folder.write("c", tipsy.bytes()),   folder.write("d", text.bytes()),
          writeHdf5(folder.path("e"), swift), writeHdf5(folder.path("f"), living)};
}

TEST(Snapshot, HoldsAnyNumberOfParticlesWhosePiecesMakeUpTheWhole) {
  for (const std::uint32_t count : {0, 1, 10, 20011}) {
    const Folder folder;
    for (const std::string& path : writeEachFormat(folder, count)) {
      SCOPED_TRACE(path + " with " + std::to_string(count));
      const Snapshot snapshot(path);
      const Particles whole = snapshot.read({});
      expectVectors(whole.positions, numbered(0, count), position);
      std::map<std::string, std::vector<std::byte>> joined;
      for (std::uint32_t piece = 0; piece < 3; ++piece) {
        const Particles part = snapshot.read({gasType, {}, piece, 3});
        EXPECT_NEAR(part.count, count / 3.0, 0.7);
        EXPECT_EQ(part.conventions.box, whole.conventions.box);
        EXPECT_EQ(part.arrays.size(), whole.arrays.size());
        for (const auto& [name, array] : part.arrays) {
          joined[name].insert(joined[name].end(), array.bytes.begin(), array.bytes.end());
        }
      }
      for (const auto& [name, array] : whole.arrays) {
        EXPECT_TRUE(joined[name] == std::vector(array.bytes.begin(), array.bytes.end())) << name;
      }
    }
  }
}

TEST(Snapshot, HasPiecesThatCrossItsFiles) {
  const Folder folder;
  writeHdf5(folder.path("snap.0.hdf5"), gadgetItems(9, 2, 0));
  const Snapshot snapshot(writeHdf5(folder.path("snap.1.hdf5"), gadgetItems(9, 2, 1)));
  expectGas(snapshot.read({gasType, {}, 1, 3}), numbered(6, 6));
}

TEST(Snapshot, SkipsArraysThatAreNotSelected) {
  const Folder folder;
  const Particles gas =
      Snapshot(folder.write("snap", GadgetFile{}.bytes())).read({gasType, {"VEL", "ID", "U", "POT"}, 0, 1});
  expectGas(gas, numbered(0, 10));
  EXPECT_EQ(gas.arrays.size(), 3U);
}

TEST(Snapshot, NamesTheTypesItHasWhenAskedForAnother) {
  const Folder folder;
  const Particles none = readFile(folder.write("snap", GadgetFile{}.bytes()), "Dust");
  EXPECT_EQ(none.count, 0U);
  EXPECT_TRUE(warnsOnce(none.warnings, "Gas, Dark Matter, Stars"));
}

TEST(Snapshot, WritesNothingBesideItsInput) {
  const Folder folder;
  const std::vector<std::string> paths = writeEachFormat(folder, 10);
  const auto old = std::filesystem::file_time_type::clock::now() - std::chrono::hours(1);
  std::map<std::string, std::filesystem::file_time_type> times = {{folder.path(""), old}};
  for (const std::string& path : paths) {
    times[path] = old;
  }
  for (auto& [path, time] : times) {
    std::filesystem::last_write_time(path, time);
    time = std::filesystem::last_write_time(path);
  }
  for (const std::string& path : paths) {
    readFile(path);
  }
  for (const auto& [path, time] : times) {
    EXPECT_TRUE(std::filesystem::last_write_time(path) == time) << path;
  }
}

TEST(Snapshot, IsRefusedWhereverItIsCut) {
  const Folder folder;
  const std::string text = TipsyFile{TipsyFile::Text}.bytes();
  // Nothing shows a cut within the last number of a text.
  for (const std::string& bytes :
       {PhantomFile{}.bytes(), TipsyFile{}.bytes(), text.substr(0, text.size() - 4)}) {
    for (std::size_t size = 0; size < bytes.size(); ++size) {
      ASSERT_TRUE(
          isRefused(folder.write("cut", bytes.substr(0, size)), size == 0 || size >= 28 ? "truncated" : ""))
          << size;
    }
  }
}

TEST(Snapshot, OfGadgetSurvivesACutOnlyBetweenOptionalBlocks) {
  const Folder folder;
  for (const int format : {1, 2}) {
    const std::string bytes = GadgetFile{format}.bytes();
    int accepted = 0;
    for (std::size_t size = 8; size < bytes.size(); ++size) {
      accepted += isRefused(folder.write("cut", bytes.substr(0, size)), "truncated") ? 0 : 1;
    }
    EXPECT_EQ(accepted, 4);  // before U, RHO, HSML and POT
  }
}

TEST(Snapshot, NoticesAFileThatShrinksAfterOpening) {
  const Folder folder;
  for (const std::string& path : writeEachFormat(folder, 10)) {
    const Snapshot snapshot(path);
    std::filesystem::resize_file(path, 40);
    EXPECT_THROW(snapshot.read({}), Error) << path;
  }
}

TEST(Snapshot, IsNotAFileOfAnotherKind) {
  const Folder folder;
  for (const std::string& bytes :
       {std::string("Dear reader,\nthis is a letter.\n"), std::string("9,2,1\n"),
        std::string("# vtk DataFile Version 3.0\n"),
        std::string("<?xml version=\"1.0\"?>\n<VTKFile>\n1 2 3\n4 5 6\n</VTKFile>\n"),
        std::string("<VTKFile>\n1 2 3\n4 5 6\n</VTKFile>\n"), std::string("\x89PNG\r\n\x1A\n"),
        std::string(4096, '\0')}) {
    EXPECT_FALSE(isSnapshot(folder.write("other", bytes)));
    EXPECT_TRUE(isRefused(folder.path("other"), "is not a snapshot"));
  }
  ASSERT_EQ(mkfifo(folder.path("pipe").c_str(), 0600), 0);
  for (const char* name : {"absent", "", "pipe"}) {
    EXPECT_FALSE(isSnapshot(folder.path(name)));
    EXPECT_TRUE(isRefused(folder.path(name), "cannot be opened"));
  }
}

std::string writeAt(const Folder& folder, const std::string& name, double time, std::uint32_t files = 1) {
  GadgetFile file;
  file.time = time;
  file.files = files;
  return folder.write(name, file.bytes());
}

TEST(TimeSeries, IsOrderedByTimeWithOneStepForEachSnapshot) {
  const Folder folder;
  std::vector<std::string> warnings;
  const auto steps = timeSeries({writeAt(folder, "a.0", 7, 2), writeAt(folder, "a.1", 7, 2),
                                 folder.write("broken", ""), writeAt(folder, "b", -2)},
                                warnings);
  ASSERT_EQ(steps.size(), 2U);
  EXPECT_EQ(steps[0].time, -2);
  EXPECT_EQ(steps[0].path, folder.path("b"));
  EXPECT_EQ(steps[1].time, 7);
  EXPECT_TRUE(warnsOnce(warnings, "broken"));
  EXPECT_THROW(timeSeries({folder.path("broken")}, warnings), Error);
}

TEST(TimeSeries, IsNumberedWhereTimesRepeat) {
  const Folder folder;
  std::vector<std::string> warnings;
  const auto steps = timeSeries({writeAt(folder, "a", 5), writeAt(folder, "b", 5)}, warnings);
  ASSERT_EQ(steps.size(), 2U);
  EXPECT_EQ(steps[1].time, 1);
  EXPECT_EQ(steps[1].path, folder.path("b"));
  EXPECT_TRUE(warnsOnce(warnings, "numbered from 0"));
}

}  // namespace
}  // namespace sph::readers::test

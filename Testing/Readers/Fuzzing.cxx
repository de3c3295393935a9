#include "Testing/Readers/Fuzzing.h"

#include <cstdio>
#include <filesystem>

#include "Core/Error.h"
#include "Readers/Hdf5File.h"
#include "Readers/Snapshot.h"
#include "Readers/SnapshotFiles.h"
#include "Testing/Readers/FormatWriters.h"

/// UDUNITS loses a word of each text that has a syntax error.
extern "C" const char* __lsan_default_suppressions() {
  return "leak:libudunits2\n";
}

namespace sph::readers::test {
namespace {

constexpr std::string_view separator = "=NEXT=";

std::string joined(std::string first, const std::string& second) {
  return first.append(separator) + second;
}

std::vector<std::string> gadgetSeeds() {
  std::vector<std::string> seeds;
  for (unsigned variant = 0; variant < 8; ++variant) {
    GadgetFile file;
    file.gas = 4;
    file.format = 1 + variant % 2;
    file.bigEndian = variant % 3 == 2;
    file.doublePositions = file.doubleValues = variant == 4;
    file.gadget4Header = variant >= 6;
    file.abundances = variant < 3 ? 2 : 0;
    file.metals = 2;
    file.info = variant == 1;
    file.files = variant == 3 || variant == 6 ? 2 : 1;
    const std::string first = file.bytes();
    file.part = 1;
    seeds.push_back(file.files == 1 ? first : joined(first, file.bytes()));
  }
  // Enough gas of one density for the positions to be asked.
  GadgetFile even{1};
  even.gas = 100;
  even.storedDensity = [](std::size_t) { return 0.25; };
  seeds.push_back(even.bytes());
  return seeds;
}

std::vector<std::string> phantomSeeds() {
  std::vector<std::string> seeds;
  for (unsigned variant = 0; variant < 4; ++variant) {
    PhantomFile file;
    file.particles = 5;
    file.small = variant != 0;
    file.bigEndian = variant == 1;
    file.mixed = file.refined = variant % 2 == 0;
    file.magnetic = variant == 3;
    file.sinks = variant;
    file.ranks = variant == 2 ? 2 : 1;
    seeds.push_back(file.bytes());
  }
  seeds.insert(seeds.end(),
               {oldDumpBytes(3, true, false), oldDumpBytes(3, false, false), oldDumpBytes(3, false, true)});
  return seeds;
}

std::vector<std::string> tableSeeds() {
  return {
      "x,y,z,h,m,rho\n" + tableRows(3, ","),
      "x [1e3 au],y [km],z,h [pc a^0.5],m [M_{Sun}],rho [g/(cm^3)]\n" + tableRows(2, ","),
      gzipped(tableRows(3, " ")),
      miluphcudaRows(4),
      "sep=;\r\nname;x;y;z;v.x;v.y;v.z;type\r\n;m;m;m\r\n\"a\nb\";1,5;2;3;n/a;1D2;9007199254740993;1;\r\n",
      "# time: time unit (s)\n# 1 1\n# npart:\n# 2\n# [01 x] [02 y] [03 z] [04 h] [05 m] [06 rho]\n" +
          tableRows(2, " "),
      "# time unit (s)\n# npart:\n# 1 0 0 0 0 0 0 0 0 1\n# units:\n# 1\n#  [au]\n# x               y         "
      "      particle mass [ itype\n1 2 3 1\n4 5 6 *\n",
      "# Column 1: x\n# Column 2: y\n# Each row has: x y\n1 2\n",
      joined("TimeStep [s];Np\n1;1\n\nPos.x;Pos.y;Pos.z;Idp\n1;2;3;4\n", "H=[1] MassFluid=2 CaseNfixed=1\n"),
      std::string("\xFF\xFEx\0 \0y\0\n\0"
                  "1\0 \0"
                  "2\0",
                  16)};
}

std::vector<std::string> nChiladaSeeds() {
  const auto files = nChiladaFiles(3);
  return {joined(joined(files.at("pos"), files.at("mass")), files.at("soft"))};
}

std::string archiveOfParticles(const std::string& pickle) {
  auto members = pySphMembers(0);
  members["particles.npy"] = pickle;
  return zipped(members, false);
}

std::vector<std::string> tipsySeeds(std::initializer_list<TipsyFile::Form> forms) {
  std::vector<std::string> seeds;
  for (const TipsyFile::Form form : forms) {
    TipsyFile file{form};
    file.gas = 3;
    file.dark = file.stars = 1;
    seeds.push_back(file.bytes());
    seeds.push_back(joined(joined(file.bytes(), file.sideFile()), file.sideFile(3, true)));
  }
  return seeds;
}

std::vector<std::string> gadgetHdf5Seeds() {
  Hdf5Items configured = gadgetItems(2), mapped = swiftItems(2);
  configured["Config@WENDLAND_C4_KERNEL"] = {'s'};
  configured["Config@LONG_X"] = {'d', {}, {2}};
  configured["PartType0/Elements/Iron"] = {'h', {2, 2, 2}, {1}};
  mapped["PartType0/Coordinates"] = {'m', {2, 3}, {}, "s.1.hdf5"};
  Hdf5Items indexed = swiftItems(4);
  indexed["Cells/Counts/PartType0"] = {'l', {2}, {2}};
  indexed["Cells/OffsetsInFile/PartType0"] = {'l', {2}, {0, 2}};
  indexed["Cells/MinPositions/PartType0"] = indexed["Cells/MaxPositions/PartType0"] = {'d', {2, 3}, {1}};
  indexed["Header@Scale-factor"] = indexed["Units@Unit length in cgs (U_L)"] =
      indexed["Units@Unit mass in cgs (U_M)"] = {'d', {}, {0.5}};
  indexed["PartType0/Masses@a-scale exponent"] = indexed["PartType0/Masses@U_L exponent"] = {'d', {}, {1}};
  return {encode(indexed), encode(configured), encode(swiftItems(4)),
          joined(encode(mapped), encode(swiftItems(2))),
          joined(encode(gadgetItems(2, 2, 0)), encode(gadgetItems(2, 2, 1)))};
}

void require(bool condition, const char* claim) {
  if (!condition) {
    throw std::logic_error(claim);
  }
}

void readEverything(const Snapshot& snapshot) {
  std::vector<std::string> types = snapshot.types();
  types.emplace_back(everyType);
  for (const std::string& type : types) {
    const Particles whole = snapshot.read({type, {}, 0, 1});
    for (const auto& [name, array] : whole.arrays) {
      require(!name.empty() && array.components > 0, "an array has a name and components");
      require(array.bytes.size() == whole.count * array.components * byteCount(array.type),
              "an array has a row for each particle");
    }
    std::vector<std::byte> positions;
    for (std::uint32_t piece = 0; piece < 2; ++piece) {
      const Particles part = snapshot.read({type, snapshot.arrayNames(), piece, 2});
      positions.insert(positions.end(), part.positions.bytes.begin(), part.positions.bytes.end());
    }
    require(positions == std::vector(whole.positions.bytes.begin(), whole.positions.bytes.end()),
            "the pieces make up the whole");
  }
  Request request;
  request.region = {0, 1, 0, 1, 0, 1};
  const Pieces pieces = snapshot.pieces(request, 2);
  require(pieces.readAll().count <= pieces.count() && pieces.sample(3).count <= 3,
          "no particle is read twice");
  try {
    request.units = UnitSystem::Physical;
    snapshot.read(request);
  } catch (const Error&) {
    // Many files state no units.
  }
}

}  // namespace

const std::vector<FuzzTarget>& fuzzTargets() {
  static const std::vector<std::string> tipsyFiles = {"s", "s.smoothlength", "s.iord"};
  static const std::vector<FuzzTarget> targets = {
      {"GadgetBinary", &gadgetBinary, {"s.0", "s.1"}, false, gadgetSeeds()},
      {"GadgetHdf5", &gadgetHdf5, {"s.0.hdf5", "s.1.hdf5"}, true, gadgetHdf5Seeds()},
      {"PhantomBinary", &phantomBinary, {"s"}, false, phantomSeeds()},
      {"PhantomHdf5", &phantomHdf5, {"s.h5"}, true, {encode(phantomItems(5))}},
      {"TipsyBinary", &tipsyBinary, tipsyFiles, false,
       tipsySeeds({TipsyFile::Standard, TipsyFile::NativeUnpadded, TipsyFile::DoublePositions})},
      {"TipsyText", &tipsyText, tipsyFiles, false, tipsySeeds({TipsyFile::Text})},
      {"Bgeo", &bgeo, {"s"}, false, {bgeoBytes(3), gzipped(bgeoBytes(3))}},
      {"DualSphysicsBinary",
       &dualSphysicsBinary,
       {"Part_p00_0.bi4", "Part_p01_0.bi4"},
       false,
       {DualSphysicsFile{5}.bytes(), DualSphysicsFile{5, 1, 0, false, false, true}.bytes(),
        joined(DualSphysicsFile{3, 2, 0}.bytes(), DualSphysicsFile{3, 2, 1}.bytes())}},
      {"DualSphysicsVtk",
       &dualSphysicsVtk,
       {"s.vtk", "Run.out", "Part_Head.ibi4"},
       false,
       {joined(DualSphysicsFile{5}.vtk(), "Kernel=\"Cubic\"\nH=[1] MassFluid=2 CaseNfixed=1\n"),
        DualSphysicsFile{5}.mesh(), joined(DualSphysicsFile{5}.vtk(), "CaseName=a H=1 CaseName=b H=2\n"),
        joined(joined(DualSphysicsFile{5}.vtk(), "H=1 RhopZero=1 MassFluid=2\nRho......: 3\n"),
               DualSphysicsFile::head({1}))}},
      {"H5Part", &h5Part, {"s.h5"}, true, {encode(h5PartItems(2, 2))}},
      {"LammpsDump",
       &lammpsDump,
       {"s.0", "s.1"},
       false,
       {lammpsStep(0, 3), joined(lammpsStep(0, 3), lammpsStep(0, 0)),
        "ITEM: TIME\n1\n" + lammpsStep(0, 2) + lammpsStep(5, 2)}},
      {"NChilada", &nChilada, {"gas/pos", "gas/mass", "gas/soft"}, false, nChiladaSeeds()},
      {"PySphHdf5", &pySphHdf5, {"s.hdf5"}, true, {encode(pySphItems(2))}},
      {"PySphNpz", &pySphNpz, {"s"}, false, {zipped(pySphMembers(2), false), zipped(pySphMembers(2), true)}},
      {"PySphPickle", &pySphNpz, {"s"}, false, {pySphMembers(2).at("particles.npy")}, archiveOfParticles},
      {"TextTable", &textTable, {"s", "Run.out"}, false, tableSeeds()}};
  return targets;
}

bool exercise(const FuzzTarget& target, const std::string& input) {
  // Parsers look at the files beside theirs, so each has a folder of its own.
  static std::map<std::string, Folder> folders;
  const Folder& folder = folders[target.name];
  const std::filesystem::path inner = std::filesystem::path(target.files.front()).parent_path();
  std::filesystem::create_directories(folder.path(inner));
  std::size_t start = 0;
  for (const std::string& name : target.files) {
    if (start > input.size()) {
      std::remove(folder.path(name).c_str());
      continue;
    }
    const std::size_t end = std::min(input.find(separator, start), input.size());
    const std::string bytes = input.substr(start, end - start);
    target.isHdf5 ? writeHdf5(folder.path(name), decode(bytes), 10000)
                  : folder.write(name, target.wrap != nullptr ? target.wrap(bytes) : bytes);
    start = end + separator.size();
  }
  try {
    const std::string path = folder.path(inner.empty() ? target.files.front() : "");
    // While a file is open, the library opens it again many times faster.
    const std::optional<Hdf5File> kept = target.isHdf5 ? std::make_optional<Hdf5File>(path) : std::nullopt;
    std::vector<std::string> warnings;
    const std::optional<Step> last = timeSeries({path}, warnings).back().step;
    isSnapshot(path);
    readEverything(Snapshot(path, *target.format, {Depth::Arrays, last}));
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace sph::readers::test

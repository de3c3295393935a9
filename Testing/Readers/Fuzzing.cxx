#include "Testing/Readers/Fuzzing.h"

#include <cstdio>

#include "Core/Error.h"
#include "Readers/Hdf5File.h"
#include "Readers/Snapshot.h"
#include "Readers/SnapshotFiles.h"
#include "Testing/Readers/Hdf5Writer.h"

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
  return seeds;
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
  return {encode(configured), encode(swiftItems(4)), joined(encode(mapped), encode(swiftItems(2))),
          joined(encode(gadgetItems(2, 2, 0)), encode(gadgetItems(2, 2, 1)))};
}

void require(bool condition, const char* claim) {
  if (!condition) {
    throw std::logic_error(claim);
  }
}

void readEverything(const Snapshot& snapshot) {
  for (const std::string& type : snapshot.types()) {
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
    require(positions == whole.positions.bytes, "the pieces make up the whole");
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
      {"TipsyText", &tipsyText, tipsyFiles, false, tipsySeeds({TipsyFile::Text})}};
  return targets;
}

bool exercise(const FuzzTarget& target, const std::string& input) {
  static const Folder folder;
  std::size_t start = 0;
  for (const std::string& name : target.files) {
    if (start > input.size()) {
      std::remove(folder.path(name).c_str());
      continue;
    }
    const std::size_t end = std::min(input.find(separator, start), input.size());
    const std::string bytes = input.substr(start, end - start);
    target.isHdf5 ? writeHdf5(folder.path(name), decode(bytes), 10000) : folder.write(name, bytes);
    start = end + separator.size();
  }
  try {
    const std::string path = folder.path(target.files.front());
    // While a file is open, the library opens it again many times faster.
    const std::optional<Hdf5File> kept = target.isHdf5 ? std::make_optional<Hdf5File>(path) : std::nullopt;
    std::vector<std::string> warnings;
    timeSeries({path}, warnings);
    readEverything(Snapshot(path, *target.format));
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace sph::readers::test

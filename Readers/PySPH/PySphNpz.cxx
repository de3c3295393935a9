// PySPH's npz: a zip archive of NumPy files, of which "solver_data" and "particles" hold pickled
// dictionaries. Version 1 has "arrays" for the latter.

#include <minizip/unzip.h>

#include <cmath>

#include "Readers/BinaryFile.h"
#include "Readers/ByteStream.h"
#include "Readers/PySPH/Pickle.h"
#include "Readers/PySPH/PySph.h"

namespace sph::readers {
namespace {

class Archive {
public:
  explicit Archive(const std::string& path)
      : path_(path), size_(BinaryFile(path).size()), zip_(unzOpen64(path.c_str()), unzClose) {}

  bool isWhole() const { return zip_ != nullptr; }
  bool find(const std::string& name) const {
    // The last argument is a flag in minizip and a function in minizip-ng. Zero is the default of both.
    return isWhole() && unzLocateFile(zip_.get(), name.c_str(), {}) == UNZ_OK;
  }

  Pickle unpickle(const std::string& name, const Progress& progress) const {
    const auto bytes = std::make_shared<const std::string>(unpack(name, progress));
    // The header of a NumPy file is one line.
    const std::size_t end = bytes->find('\n', 12);
    if (bytes->rfind("\x93NUMPY", 0) != 0 || end == std::string::npos) {
      failDamaged(path_, "its " + name + " is no NumPy file");
    }
    return {path_, bytes, end + 1};
  }

private:
  std::string unpack(const std::string& name, const Progress& progress) const {
    unz_file_info64 info{};
    if (!find(name) ||
        unzGetCurrentFileInfo64(zip_.get(), &info, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK ||
        unzOpenCurrentFile(zip_.get()) != UNZ_OK) {
      failDamaged(
          path_, isWhole() ? "it has no readable " + name : "it lacks the directory that ends a zip archive");
    }
    checkUnpackedSize(path_, static_cast<double>(size_), static_cast<double>(info.uncompressed_size));
    std::string bytes;
    bytes.reserve(std::min<std::uint64_t>(info.uncompressed_size, size_));
    std::vector<char> chunk(1 << 16);
    for (int count = 0; (count = unzReadCurrentFile(zip_.get(), chunk.data(), chunk.size())) > 0 &&
                        bytes.size() < info.uncompressed_size;) {
      bytes.append(chunk.data(), count);
      if (progress && bytes.size() % (1 << 24) == 0) {
        progress(static_cast<double>(bytes.size()) / static_cast<double>(info.uncompressed_size));
      }
    }
    if (unzCloseCurrentFile(zip_.get()) != UNZ_OK || bytes.size() != info.uncompressed_size) {
      failDamaged(path_, "its " + name + " does not have the size or the checksum that it claims");
    }
    return bytes;
  }

  std::string path_;
  std::uint64_t size_;
  std::unique_ptr<void, int (*)(unzFile)> zip_;
};

double timeIn(const Pickle& solver) {
  const Pickle::Object& time = solver.content().entry("t");
  const auto numbers = solver.numbersOf(time);
  return time.kind == Pickle::Object::Scalar ? time.number
         : numbers && numbers->count == 1    ? readDoubles(numbers->column, {0, 1})[0]
                                             : NAN;
}

Part parseNpz(const std::string& path, const Query& query) {
  const Archive archive(path);
  Part part;
  part.time = timeIn(archive.unpickle("solver_data.npy", {}));
  if (query.depth == Depth::Header) {
    return part;
  }
  const bool isOld = archive.find("arrays.npy");
  const Pickle pickle = archive.unpickle(isOld ? "arrays.npy" : "particles.npy", query.progress);
  const Pickle::Object& types = pickle.content();
  if (types.kind != Pickle::Object::Dictionary) {
    failDamaged(path, "it has no dictionary of particle arrays");
  }
  checkArrayCount(path, types.items.size() / 2);
  // A pickle can refer to one array any number of times.
  const auto packed = static_cast<double>(BinaryFile(path).size());
  double unpacked = 0;
  for (std::size_t type = 0; type < types.items.size(); type += 2) {
    const Pickle::Object& arrays = isOld ? types[type + 1] : types[type + 1].entry("arrays");
    checkArrayCount(path, arrays.items.size() / 2);
    PySphProperties properties;
    for (std::size_t i = 0; i < arrays.items.size(); i += 2) {
      if (const auto numbers = pickle.numbersOf(arrays[i + 1])) {
        unpacked += static_cast<double>(numbers->count * numbers->column.rowBytes());
        checkUnpackedSize(path, packed, unpacked);
        properties[std::string(arrays[i].text)] = {numbers->count, numbers->column};
      } else {
        part.warnings.push_back(aboutFile(path, "has no plain numbers in " +
                                                    printable(arrays[i].text.substr(0, 40)) +
                                                    ". That array is left out."));
      }
    }
    addPySphArray(path, std::string(types[type].text), properties, part);
  }
  return part;
}

bool isPySphArchive(const std::string& path) {
  const BinaryFile file(path);
  if (!file.startsWith("PK\3\4")) {
    return false;
  }
  // A truncated archive has no directory, but still the name of its first member.
  const Archive archive(path);
  const std::string start = file.text(0, std::min<std::uint64_t>(file.size(), 64));
  return archive.isWhole() ? archive.find("solver_data.npy")
                           : start.find("version.npy") != std::string::npos ||
                                 start.find("particles.npy") != std::string::npos;
}

}  // namespace

const Format pySphNpz = {isPySphArchive, parseNpz, nullptr, true};

}  // namespace sph::readers

// ChaNGa's NChilada: a folder with description.xml, and in gas, dark and star a big-endian file for each
// array.

#include <algorithm>
#include <filesystem>

#include "Core/Error.h"
#include "Readers/BinaryFile.h"
#include "Readers/Folders.h"
#include "Readers/Format.h"
#include "Readers/Tipsy/Tipsy.h"

namespace sph::readers {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::pair<const char*, const char*>, 3> families = {
    {{"gas", gasType}, {"dark", "Dark Matter"}, {"star", "Stars"}}};

struct Field {
  double time;
  std::uint64_t count;
  Column column;
};

fs::path folderOf(const fs::path& path) {
  return path.filename() == "description.xml" ? path.parent_path() : path;
}

/// The positions' file, or an empty path.
std::string positionsIn(const fs::path& family) {
  for (const char* name : {"pos", "position"}) {
    if (std::error_code error; fs::is_regular_file(family / name, error)) {
      return (family / name).string();
    }
  }
  return {};
}

/// The header has a mark, the time, the count, the components and a type. The least and greatest value
/// follow, and then all values, which may be left out where those two are equal.
Field readField(const std::string& path, bool mayBeConstant) {
  constexpr std::uint64_t headerBytes = 28;
  BinaryFile file(path);
  file.setBigEndian(true);
  const auto components = file.get<std::uint32_t>(20), code = file.get<std::uint32_t>(24);
  if (file.get<std::uint32_t>(0) != 1062053 || (components != 1 && components != 3) || code < 1 ||
      code > 10) {
    failDamaged(path, "it has no NChilada header");
  }
  // XDR widens small integers to four bytes.
  const Number type = code <= 4 ? Number::Int32 : static_cast<Number>(code - 1);
  const std::uint64_t rowBytes = components * byteCount(type), start = headerBytes + 2 * rowBytes;
  Field field{file.get<double>(4), file.get<std::uint64_t>(12), file.column(start, type, components)};
  const auto least = std::make_shared<const std::string>(file.text(headerBytes, rowBytes));
  if (*least == file.text(headerBytes + rowBytes, rowBytes) && file.size() == start &&
      (mayBeConstant || field.count == 1)) {
    field.column = memoryColumn(least, 0, type, components, 0, true);
  } else if (field.count > (file.size() - start) / rowBytes) {
    failDamaged(path, "it claims " + std::to_string(field.count) + " particles, but does not hold them");
  }
  return field;
}

Columns otherFields(const std::string& positions, std::uint64_t count, Part& part) {
  Columns columns;
  for (const std::string& path : filesIn(fs::path(positions).parent_path().string())) {
    try {
      if (const Field field = readField(path, true); field.count != count) {
        failDamaged(path, "it has " + std::to_string(field.count) + " values for " + std::to_string(count) +
                              " particles");
      } else if (fs::path(path).filename() != fs::path(positions).filename()) {
        addColumn(path, columns, printable(fs::path(path).filename().string()), field.column);
      }
    } catch (const Error& error) {
      part.warnings.push_back(error.what() + std::string(" That array is left out."));
    }
  }
  standardise(columns, smoothingLengthName, {"smoothlength"});
  standardise(columns, massName, {"mass"});
  standardise(columns, densityName, {"GasDensity", "den"});
  return columns;
}

Part parseNChilada(const std::string& path, const Query& query) {
  Part part;
  part.conventions.supportFactor = 2;
  for (const auto& [family, type] : families) {
    const std::string file = positionsIn(folderOf(path) / family);
    if (file.empty()) {
      continue;
    }
    const Field positions = readField(file, false);
    if (positions.column.components != 3) {
      failDamaged(file, "it does not hold vectors");
    }
    part.time = positions.time;
    if (query.depth == Depth::Arrays && positions.count > 0) {
      part.blocks.push_back(
          {type, positions.count, positions.column, otherFields(file, positions.count, part), {}});
    }
  }
  if (query.depth == Depth::Arrays) {
    addTipsyParameters(folderOf(path).string(), part);
  }
  return part;
}

bool isNChilada(const std::string& path) {
  return std::any_of(families.begin(), families.end(), [&path](const auto& family) {
    return !positionsIn(folderOf(path) / family.first).empty();
  });
}

}  // namespace

const Format nChilada = {isNChilada, parseNChilada};

}  // namespace sph::readers

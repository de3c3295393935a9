// A side file holds the number of all particles, then a value for each, as text or binary in either byte
// order. A vector has all x, then all y, then all z.

#include <algorithm>
#include <filesystem>
#include <limits>

#include "Core/Error.h"
#include "Readers/TextFile.h"
#include "Readers/Tipsy/Tipsy.h"

namespace sph::readers {
namespace {

/// A column for each component. None if the file is not a side file for this many particles.
using Components = std::vector<Column>;

std::vector<std::string> sideFileNames(const std::string& path) {
  const std::filesystem::path file(path);
  const std::string prefix = file.filename().string() + '.';
  std::vector<std::string> names;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(file.has_parent_path() ? file.parent_path() : ".", error),
       end;
       !error && entry != end; entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    if (std::error_code ignored; name.rfind(prefix, 0) == 0 && entry->is_regular_file(ignored)) {
      names.push_back(name.substr(prefix.size()));
    }
  }
  std::sort(names.begin(), names.end());
  return names;
}

Components textComponents(const std::string& path, std::uint64_t count) {
  TextFile file(path);
  if (parseCount(file.word()) != count) {
    return {};
  }
  // The numbers of gas and star particles may follow on the first line.
  while (!file.atLineEnd()) {
    file.word();
  }
  Components components;
  std::uint64_t values = 0;
  for (std::uint64_t axis = 0; axis < 3 && values == axis * count; ++axis) {
    components.push_back(file.column());
    values += file.skip(count);
  }
  values += file.skip(std::numeric_limits<std::uint64_t>::max());
  if (values != count && values != 3 * count) {
    failDamaged(path,
                "it has " + std::to_string(values) + " values for " + std::to_string(count) + " particles");
  }
  components.resize(values / count);
  return components;
}

Components binaryComponents(const std::string& path, const std::string& name, std::uint64_t count) {
  BinaryFile file(path);
  if (!file.findByteOrder(0, static_cast<std::uint32_t>(count))) {
    return {};
  }
  // Nothing but its name marks an array of integers.
  const bool integers = name == "iord" || name == "igasorder" || name == "grp" || name == "amiga.grp";
  for (const Number number :
       {integers ? Number::Int32 : Number::Float32, integers ? Number::Int64 : Number::Float64}) {
    const std::uint64_t bytes = count * byteCount(number);
    if (file.size() == 4 + bytes) {
      return {file.column(4, number, 1)};
    }
    if (file.size() == 4 + 3 * bytes) {
      return {file.column(4, number, 1), file.column(4 + bytes, number, 1),
              file.column(4 + 2 * bytes, number, 1)};
    }
  }
  failDamaged(path, "its " + std::to_string(file.size()) + " bytes do not fit " + std::to_string(count) +
                        " particles");
}

Column fromRow(const Column& column, std::uint64_t first) {
  return {column.type, column.components, [read = column.read, first](Rows rows, std::byte* out) {
            read({first + rows.first, rows.count}, out);
          }};
}

void addSideFile(const std::string& path, const std::string& name, TipsyBlocks& blocks) {
  const std::uint64_t count = blocks[0].count + blocks[1].count + blocks[2].count;
  Components components = binaryComponents(path, name, count);
  if (components.empty()) {
    components = textComponents(path, count);
  }
  if (components.empty()) {
    if (name == "smoothlength") {
      failDamaged(path,
                  "it does not start with the snapshot's number of particles, " + std::to_string(count));
    }
    return;
  }
  const Column column =
      components.size() == 1 ? components[0] : vectorColumn({components[0], components[1], components[2]});
  std::uint64_t first = 0;
  for (Block& block : blocks) {
    addColumn(path, block.columns, printable(name), fromRow(column, first));
    first += block.count;
  }
}

}  // namespace

void addTipsySideFiles(const std::string& path, TipsyBlocks& blocks, std::vector<std::string>& warnings) {
  if (std::all_of(blocks.begin(), blocks.end(), [](const Block& block) { return block.count == 0; })) {
    return;
  }
  const std::string prefix = path + '.';
  for (const std::string& name : sideFileNames(path)) {
    try {
      addSideFile(prefix + name, name, blocks);
    } catch (const Error& error) {
      if (name == "smoothlength") {
        throw;
      }
      warnings.push_back(std::string(error.what()) + " That array is left out.");
    }
  }
}

}  // namespace sph::readers

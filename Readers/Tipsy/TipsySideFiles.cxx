// A side file holds the number of all particles, then a value or a vector for each, as text or binary in
// either byte order.

#include <algorithm>
#include <filesystem>
#include <limits>

#include "Core/Error.h"
#include "Readers/BinaryFile.h"
#include "Readers/Folders.h"
#include "Readers/Text/Words.h"
#include "Readers/Tipsy/TipsySideLayout.h"

namespace sph::readers {
namespace {

/// The numbers of a side file, one to a row.
struct Stream {
  Column numbers;
  bool ofVectors = false;
};

std::vector<std::string> sideFileNames(const std::string& path) {
  const std::filesystem::path file(path);
  const std::string prefix = file.filename().string() + '.';
  std::vector<std::string> names;
  for (const std::string& other : filesIn(file.parent_path().string())) {
    if (const std::string name = std::filesystem::path(other).filename().string(); startsWith(name, prefix)) {
      names.push_back(name.substr(prefix.size()));
    }
  }
  return names;
}

/// These two give nothing if the file is not a side file for this many particles.
std::optional<Stream> textStream(const std::string& path, std::uint64_t count) {
  Words file(path);
  if (parseCount(file.word()) != count) {
    return {};
  }
  // The numbers of gas and star particles may follow on the first line.
  while (!file.atLineEnd()) {
    file.word();
  }
  const Column numbers = file.column();
  const std::uint64_t values = file.skip(std::numeric_limits<std::uint64_t>::max());
  if (values != count && values != 3 * count) {
    failDamaged(path,
                "it has " + std::to_string(values) + " values for " + std::to_string(count) + " particles");
  }
  return Stream{numbers, values != count};
}

std::optional<Stream> binaryStream(const std::string& path, const std::string& name, std::uint64_t count) {
  BinaryFile file(path);
  if (!file.findByteOrder(0, static_cast<std::uint32_t>(count))) {
    return {};
  }
  for (const auto& [integer, real] :
       {std::pair{Number::Int32, Number::Float32}, std::pair{Number::Int64, Number::Float64}}) {
    const std::uint64_t bytes = count * byteCount(real);
    if (file.size() == 4 + bytes) {
      return Stream{integersOrReals(name, file.column(4, integer, 1), file.column(4, real, 1), count)};
    }
    if (file.size() == 4 + 3 * bytes) {
      return Stream{file.column(4, real, 1), true};
    }
  }
  failDamaged(path, "its " + std::to_string(file.size()) + " bytes do not fit " + std::to_string(count) +
                        " particles");
}

void addSideFile(const std::string& path, const std::string& name, TipsyBlocks& blocks) {
  const std::uint64_t count = blocks[0].count + blocks[1].count + blocks[2].count;
  const std::optional<Stream> binary = binaryStream(path, name, count);
  const std::optional<Stream> stream = binary ? binary : textStream(path, count);
  if (!stream) {
    if (name == "smoothlength") {
      failDamaged(path,
                  "it does not start with the snapshot's number of particles, " + std::to_string(count));
    }
    return;
  }
  const Block& filled =
      *std::find_if(blocks.begin(), blocks.end(), [](const Block& block) { return block.count > 0; });
  const Column column = stream->ofVectors
                            ? vectorsOf(name, binary.has_value(), stream->numbers, count, filled)
                            : stream->numbers;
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

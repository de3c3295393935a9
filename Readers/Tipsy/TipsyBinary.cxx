// Tipsy's standard (big-endian) and native files: a header, then a record for each gas, dark and star
// particle.

#include "Readers/BinaryFile.h"
#include "Readers/Tipsy/Tipsy.h"

namespace sph::readers {
namespace {

/// What follows mass, position and velocity in the records of each type.
const std::array<std::vector<const char*>, 3>& tipsySlots() {
  static const std::array<std::vector<const char*>, 3> slots = {
      {{"rho", "temp", "hsmooth", "metals", "phi"}, {"eps", "phi"}, {"metals", "tform", "eps", "phi"}}};
  return slots;
}

/// Only the file's size tells these apart.
struct TipsyVariant {
  std::uint64_t headerBytes;
  Number position;
  Number velocity;

  std::size_t recordBytes(std::size_t type) const {
    return 4 + 3 * byteCount(position) + 3 * byteCount(velocity) + 4 * tipsySlots()[type].size();
  }

  std::uint64_t fileBytes(const TipsyBlocks& blocks) const {
    return headerBytes + blocks[0].count * recordBytes(0) + blocks[1].count * recordBytes(1) +
           blocks[2].count * recordBytes(2);
  }
};

/// The header has the time, then the numbers of particles, dimensions, gas, dark and star particles.
std::optional<TipsyBlocks> readTipsyCounts(BinaryFile& file) {
  if (file.size() < 28 || !(file.findByteOrder(12, 3) || file.findByteOrder(12, 2))) {
    return std::nullopt;
  }
  const auto count = [&](std::uint64_t offset) -> std::uint64_t { return file.get<std::uint32_t>(offset); };
  if (count(8) != count(16) + count(20) + count(24)) {
    return std::nullopt;
  }
  return tipsyBlocks(count(16), count(20), count(24));
}

TipsyVariant findTipsyVariant(const BinaryFile& file, const TipsyBlocks& blocks) {
  constexpr Number narrow = Number::Float32, wide = Number::Float64;
  constexpr std::array<TipsyVariant, 4> variants = {
      {{32, narrow, narrow}, {28, narrow, narrow}, {32, wide, narrow}, {32, wide, wide}}};
  // A file that has lost four bytes has the size of an unpadded one, but padding where the first mass would
  // be.
  const bool padded = file.size() >= 32 && file.get<std::uint32_t>(28) == 0;
  for (const TipsyVariant& variant : variants) {
    if (variant.fileBytes(blocks) == file.size() && (variant.headerBytes == 32 || !padded)) {
      return variant;
    }
  }
  const std::uint64_t usual = variants[0].fileBytes(blocks);
  const std::string sizes = "its header claims particles that take " + std::to_string(usual) +
                            " bytes, but it has " + std::to_string(file.size());
  if (file.size() > usual) {
    fail(file.path(),
         "is damaged or holds several snapshots: " + sizes + ". Keep one snapshot in each file.");
  }
  failDamaged(file.path(), sizes);
}

Part parseTipsyBinary(const std::string& path, const Query& query) {
  BinaryFile file(path);
  std::optional<TipsyBlocks> blocks = readTipsyCounts(file);
  if (!blocks) {
    failDamaged(path, "it has no Tipsy header");
  }
  Part part;
  part.time = file.get<double>(0);
  if (query.depth == Depth::Header) {
    return part;
  }
  const TipsyVariant variant = findTipsyVariant(file, *blocks);
  std::uint64_t start = variant.headerBytes;
  for (std::size_t type = 0; type < blocks->size(); ++type) {
    Block& block = (*blocks)[type];
    std::uint64_t offset = start;
    const auto nextSlot = [&](Number number, std::size_t components) {
      Column column = file.column(offset, number, components, variant.recordBytes(type));
      offset += column.rowBytes();
      return column;
    };
    block.columns[massName] = nextSlot(Number::Float32, 1);
    block.position = nextSlot(variant.position, 3);
    block.columns["vel"] = nextSlot(variant.velocity, 3);
    for (const char* name : tipsySlots()[type]) {
      block.columns[name] = nextSlot(Number::Float32, 1);
    }
    start += block.count * variant.recordBytes(type);
  }
  finishTipsy(path, std::move(*blocks), part);
  return part;
}

}  // namespace

const Format tipsyBinary = {[](const std::string& path) {
                              BinaryFile file(path);
                              return readTipsyCounts(file).has_value();
                            },
                            parseTipsyBinary};

}  // namespace sph::readers

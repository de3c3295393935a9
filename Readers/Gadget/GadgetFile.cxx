#include "Readers/Gadget/GadgetFile.h"

#include <algorithm>

namespace sph::readers::gadget {
namespace {

constexpr std::uint32_t classicHeaderBytes = 256;
constexpr std::uint32_t gadget4HeaderBytes(std::size_t types) {
  return 24 * types + 48;
}

/// Finds the byte order, and says whether records are labelled. Nothing if this is no Gadget file.
std::optional<bool> findVariant(BinaryFile& file) {
  if (file.findByteOrder(0, 8) && file.size() >= 8 && file.text(4, 4) == "HEAD") {
    return true;
  }
  if (file.findByteOrder(0, classicHeaderBytes)) {
    return false;
  }
  for (std::size_t types = 1; types <= mostTypes; ++types) {
    const std::uint32_t size = gadget4HeaderBytes(types);
    if (file.findByteOrder(0, size) && file.findByteOrder(4 + size, size)) {
      return false;
    }
  }
  return std::nullopt;
}

}  // namespace

bool File::recognises(const std::string& path) {
  BinaryFile file(path);
  return findVariant(file).has_value();
}

File::File(const std::string& path) : file_(path) {
  labelled_ = findVariant(file_).value_or(false);
  readHeader(nextRecord().record);
}

Labelled File::nextRecord() {
  std::string label;
  if (labelled_) {
    const Record tag = file_.record(offset_, "a block's label");
    if (tag.size != 8) {
      failDamaged(file_.path(), "there is no block label at byte " + std::to_string(offset_));
    }
    label = printable(file_.text(tag.offset, 4));
    offset_ = tag.end();
  }
  const std::string what = labelled_ ? "block " + label : "the block at byte " + std::to_string(offset_);
  const Record record = file_.record(offset_, what);
  offset_ = record.end();
  return {label, record};
}

void File::readHeader(Record header) {
  const std::uint64_t at = header.offset;
  double boxSize = 0;
  std::int32_t files = 0;
  if (header.size == classicHeaderBytes) {
    for (std::size_t type = 0; type < 6; ++type) {
      part_.counts.push_back(file_.get<std::uint32_t>(at + 4 * type));
      masses_.push_back(file_.get<double>(at + 24 + 8 * type));
      part_.totals.push_back(file_.get<std::uint32_t>(at + 96 + 4 * type));
    }
    part_.time = file_.get<double>(at + 72);
    cooling_ = file_.get<std::int32_t>(at + 120) != 0;
    files = file_.get<std::int32_t>(at + 124);
    boxSize = file_.get<double>(at + 128);
  } else {
    const std::size_t types = header.size < 48 ? 0 : (header.size - 48) / 24;
    if (types == 0 || types > mostTypes || header.size != gadget4HeaderBytes(types)) {
      failDamaged(file_.path(), "no Gadget header has " + std::to_string(header.size) + " bytes");
    }
    for (std::size_t type = 0; type < types; ++type) {
      part_.counts.push_back(file_.get<std::uint64_t>(at + 8 * type));
      part_.totals.push_back(file_.get<std::uint64_t>(at + 8 * (types + type)));
      masses_.push_back(file_.get<double>(at + 8 * (2 * types + type)));
    }
    part_.time = file_.get<double>(at + 24 * types);
    boxSize = file_.get<double>(at + 24 * types + 16);
    files = file_.get<std::int32_t>(at + 24 * types + 24);
  }
  for (std::size_t type = 0; type < masses_.size(); ++type) {
    if (part_.counts[type] > file_.size()) {
      failDamaged(file_.path(), "its header claims " + std::to_string(part_.counts[type]) +
                                    " particles, but it has only " + std::to_string(file_.size()) + " bytes");
    }
    withMassBlock_[type] = masses_[type] == 0;
  }
  part_.fileCount = std::max(files, 1);
  part_.conventions.supportFactor = 1;
  part_.conventions.box = {0, boxSize, 0, boxSize, 0, boxSize};
}

std::vector<Labelled> File::readRecords() {
  constexpr std::size_t mostRecords = 1000;
  std::vector<Labelled> records;
  while (offset_ < file_.size()) {
    records.push_back(nextRecord());
    if (records.size() > mostRecords) {
      failDamaged(file_.path(), "it has more than " + std::to_string(mostRecords) + " blocks");
    }
  }
  return records;
}

std::uint64_t File::rows(Types types, std::size_t end) const {
  std::uint64_t sum = 0;
  for (std::size_t type = 0; type < std::min(end, part_.counts.size()); ++type) {
    sum += types[type] ? part_.counts[type] : 0;
  }
  return sum;
}

std::optional<Layout> File::fit(Record record, Types types, std::size_t components) const {
  for (const Number number : {Number::Float32, Number::Float64}) {
    if (record.size == rows(types) * components * byteCount(number)) {
      return Layout{types, number, components};
    }
  }
  return std::nullopt;
}

Layout File::required(const Labelled& block, Types types, std::size_t components) const {
  const auto layout = fit(block.record, types, components);
  if (!layout) {
    failDamaged(file_.path(), "its header claims " + std::to_string(rows(types)) + " particles for block " +
                                  block.label + ", which has " + std::to_string(block.record.size) +
                                  " bytes");
  }
  return *layout;
}

Column File::column(Record record, const Layout& layout, std::size_t type) const {
  const std::uint64_t before = rows(layout.types, type) * layout.components * byteCount(layout.number);
  return file_.column(record.offset + before, layout.number, layout.components);
}

}  // namespace sph::readers::gadget

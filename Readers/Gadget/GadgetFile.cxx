#include "Readers/Gadget/GadgetFile.h"

#include <algorithm>
#include <cmath>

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
  const auto isHeaderLength = [this](std::uint64_t offset) {
    return file_.get<std::uint64_t>(offset) == classicHeaderBytes;
  };
  wideMarks_ = file_.size() >= classicHeaderBytes + 16 && isHeaderLength(0) &&
               isHeaderLength(classicHeaderBytes + 8) &&
               file_.get<std::uint32_t>(classicHeaderBytes + 4) != classicHeaderBytes;
  readHeader(nextRecord().record);
}

Record File::readRecord(const std::string& what) {
  const std::uint64_t mark = wideMarks_ ? 8 : 4;
  if (offset_ + mark <= file_.size()) {
    // Gadget's own lengths wrap at 4 GiB.
    const std::uint64_t stated =
        wideMarks_ ? file_.get<std::uint64_t>(offset_) : file_.get<std::uint32_t>(offset_);
    for (std::uint64_t size = stated; size < file_.size() && offset_ + size + 2 * mark <= file_.size();
         size += 1ULL << 32) {
      const Record record{offset_ + mark, size};
      if (const std::uint64_t end = record.offset + size;
          stated == (wideMarks_ ? file_.get<std::uint64_t>(end) : file_.get<std::uint32_t>(end))) {
        offset_ = end + mark;
        return record;
      }
    }
  }
  file_.record(offset_, what);  // names the cause
  failDamaged(file_.path(), "the lengths before and after " + what + " differ");
}

Labelled File::nextRecord() {
  std::string label;
  if (labelled_) {
    const std::uint64_t start = offset_;
    const Record tag = readRecord("a block's label");
    if (tag.size != 8) {
      failDamaged(file_.path(), "there is no block label at byte " + std::to_string(start));
    }
    label = printable(file_.text(tag.offset, 4));
  }
  return {label, readRecord(labelled_ ? "block " + label : "the block at byte " + std::to_string(offset_))};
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
    run_.redshift = file_.get<double>(at + 80);
    boxSize = file_.get<double>(at + 128);
    run_.hubbleParameter = file_.get<double>(at + 152);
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
    run_.redshift = file_.get<double>(at + 24 * types + 8);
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
  run_.time = part_.time;
  run_.boxSize = boxSize;
  part_.takesColumnNames = !labelled_;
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

double File::medianIn(Record record, const Layout& layout, std::size_t type) const {
  std::vector<double> values = sampleDoubles(column(record, layout, type), part_.counts[type]);
  std::replace_if(
      values.begin(), values.end(), [](double value) { return std::isnan(value); }, -1);
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

std::optional<Layout> File::massLayout(Record record, bool confirm) const {
  const auto isConfirmed = [&](const Layout& layout) {
    // What has the size of a block of the gas is more likely its energy.
    const bool likeGas = rows(layout.types) == rows(gasOnly) && layout.types[0];
    for (std::size_t type = 0; type < masses_.size(); ++type) {
      if (layout.types[type] && part_.counts[type] > 0) {
        const double median = medianIn(record, layout, type), ratio = median / masses_[type];
        const bool repeats =
            likeGas ? std::abs(ratio - 1) < 0.01 : median == 0 || (ratio > 0.25 && ratio < 4);
        if (withMassBlock_[type] ? median < 0 : !repeats) {
          return false;
        }
      }
    }
    return true;
  };
  std::vector<Types> candidates{allTypes};
  for (std::size_t type = 0; type < masses_.size(); ++type) {
    if (!withMassBlock_[type] && part_.counts[type] > 0) {
      candidates.push_back(Types(withMassBlock_).set(type));
    }
  }
  candidates.push_back(withMassBlock_);
  for (const Types types : candidates) {
    if (const auto layout = fit(record, types, 1); layout && record.size > 0 && isConfirmed(*layout)) {
      return layout;
    }
  }
  const auto usual = fit(record, withMassBlock_, 1);
  return confirm ? std::nullopt : usual ? usual : fit(record, allTypes, 1);
}

std::optional<Column> File::massColumn(std::optional<Record> block, std::size_t type) const {
  const std::optional<Layout> layout = block ? massLayout(*block, false) : std::nullopt;
  if (layout && layout->types[type] && (withMassBlock_[type] || medianIn(*block, *layout, type) > 0)) {
    return column(*block, *layout, type);
  }
  return masses_[type] > 0 ? std::optional(constantColumn(masses_[type])) : std::nullopt;
}

Column File::column(Record record, const Layout& layout, std::size_t type) const {
  const std::uint64_t before = rows(layout.types, type) * layout.components * byteCount(layout.number);
  return file_.column(record.offset + before, layout.number, layout.components);
}

}  // namespace sph::readers::gadget

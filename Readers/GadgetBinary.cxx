// Gadget's formats 1 and 2: Fortran records, each with one array for the types that have it.
// Format 2 puts a record with a four-letter label before each.

#include <algorithm>
#include <bitset>
#include <cmath>
#include <limits>

#include "Readers/BinaryFile.h"
#include "Readers/Gadget.h"

namespace sph::readers {
namespace {

constexpr std::size_t mostGadgetTypes = 16;
using Types = std::bitset<mostGadgetTypes>;
constexpr Types allTypes = 0xFFFF, gasOnly = 1, starsOnly = 1 << 4, gasAndStars = 1 | 1 << 4,
                holesOnly = 1 << 5;

constexpr std::uint32_t classicHeaderBytes = 256;
constexpr std::uint32_t gadget4HeaderBytes(std::size_t types) {
  return 24 * types + 48;
}

struct Labelled {
  std::string label;
  Record record;
};

/// Which types a record covers, and in what form.
struct Layout {
  Types types;
  Number number;
  std::size_t components;
};

/// Finds the byte order, and says whether records are labelled. Nothing if this is no Gadget file.
std::optional<bool> findGadgetVariant(BinaryFile& file) {
  if (file.findByteOrder(0, 8) && file.size() >= 8 && file.text(4, 4) == "HEAD") {
    return true;
  }
  if (file.findByteOrder(0, classicHeaderBytes)) {
    return false;
  }
  for (std::size_t types = 1; types <= mostGadgetTypes; ++types) {
    const std::uint32_t size = gadget4HeaderBytes(types);
    if (file.findByteOrder(0, size) && file.findByteOrder(4 + size, size)) {
      return false;
    }
  }
  return std::nullopt;
}

class GadgetParser {
public:
  explicit GadgetParser(const std::string& path) : file_(path) {}

  Part parse(Depth depth) {
    labelled_ = findGadgetVariant(file_).value_or(false);
    const Record header = nextRecord().record;
    readHeader(header);
    if (depth == Depth::Header || rows(allTypes) == 0) {
      return part_;
    }
    constexpr std::size_t mostRecords = 1000;
    while (offset_ < file_.size()) {
      records_.push_back(nextRecord());
      if (records_.size() > mostRecords) {
        failDamaged(file_.path(), "it has more than " + std::to_string(mostRecords) + " blocks");
      }
    }
    if (!labelled_) {
      labelByOrder();
    }
    readInfo();
    makeBlocks();
    return part_;
  }

private:
  Labelled nextRecord() {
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

  void readHeader(Record header) {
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
      if (types == 0 || types > mostGadgetTypes || header.size != gadget4HeaderBytes(types)) {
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
                                      " particles, but it has only " + std::to_string(file_.size()) +
                                      " bytes");
      }
      withMassBlock_[type] = masses_[type] == 0;
    }
    part_.fileCount = std::max(files, 1);
    part_.conventions.supportFactor = 1;
    part_.conventions.box = {0, boxSize, 0, boxSize, 0, boxSize};
  }

  /// The number of particles among `types`, counting only the types before `end`.
  std::uint64_t rows(Types types, std::size_t end = mostGadgetTypes) const {
    std::uint64_t sum = 0;
    for (std::size_t type = 0; type < std::min(end, part_.counts.size()); ++type) {
      sum += types[type] ? part_.counts[type] : 0;
    }
    return sum;
  }

  /// The layout of a record with known types and components, if its size fits either precision.
  std::optional<Layout> fit(Record record, Types types, std::size_t components) const {
    for (const Number number : {Number::Float32, Number::Float64}) {
      if (record.size == rows(types) * components * byteCount(number)) {
        return Layout{types, number, components};
      }
    }
    return std::nullopt;
  }

  Column column(Record record, const Layout& layout, std::size_t type) const {
    const std::uint64_t before = rows(layout.types, type) * layout.components * byteCount(layout.number);
    return file_.column(record.offset + before, layout.number, layout.components);
  }

  const Labelled* find(const std::string& label) const {
    const auto found = std::find_if(records_.begin(), records_.end(),
                                    [&](const Labelled& record) { return record.label == label; });
    return found == records_.end() ? nullptr : &*found;
  }

  void labelByOrder() {
    std::vector<std::string> labels = {"POS", "VEL", "ID"};
    if (rows(withMassBlock_) > 0) {
      labels.emplace_back("MASS");
    }
    if (records_.size() < labels.size()) {
      failDamaged(file_.path(), "it ends before block " + labels[records_.size()]);
    }
    // Initial conditions end after U.
    const std::size_t firstGas = labels.size();
    std::size_t endGas = firstGas;
    while (rows(gasOnly) > 0 && endGas < records_.size() && fit(records_[endGas].record, gasOnly, 1)) {
      ++endGas;
    }
    labels.insert(labels.end(), {"U", "RHO", "HSML"});
    for (std::size_t i = 0; i < records_.size(); ++i) {
      records_[i].label = i < std::min(labels.size(), endGas) ? labels[i] : "Block" + std::to_string(i + 1);
    }
    if (cooling_ && endGas > firstGas + 3) {
      relabelAfterCooling(firstGas + 2, endGas);
    }
  }

  std::vector<double> sampleGas(const Labelled& block) const {
    const Types types = block.label == "MASS" ? withMassBlock_ : gasOnly;
    return sampleDoubles(column(block.record, required(block, types, 1), 0), rows(gasOnly));
  }

  /// Cooling puts any number of abundances between RHO and HSML. The smoothing length is the block among
  /// `first` to `end` whose spheres come closest to holding a usual number of neighbours.
  void relabelAfterCooling(std::size_t first, std::size_t end) {
    const std::vector<double> density = sampleGas(*find("RHO"));
    const std::vector<double> mass =
        withMassBlock_[0] ? sampleGas(*find("MASS")) : std::vector<double>(density.size(), masses_[0]);
    std::size_t best = first + 2 < end ? first + 2 : first;
    double leastMisfit = std::numeric_limits<double>::infinity();
    for (std::size_t candidate = first; candidate < end; ++candidate) {
      records_[candidate].label = "Block" + std::to_string(candidate + 1);
      const std::vector<double> radius = sampleGas(records_[candidate]);
      double misfit = 0;
      for (std::size_t i = 0; i < radius.size(); ++i) {
        constexpr double unitSphere = 4.18879, usualNeighbours = 64, worst = 20;
        const double neighbours = unitSphere * std::pow(radius[i], 3) * density[i] / mass[i];
        misfit += std::fmin(std::abs(std::log(neighbours / usualNeighbours)), worst);
      }
      if (misfit < leastMisfit) {
        leastMisfit = misfit;
        best = candidate;
      }
    }
    records_[best].label = "HSML";
    if (best == first + 2) {
      records_[first].label = "NE";
      records_[first + 1].label = "NH";
    }
  }

  /// Some Gadget-3 versions describe their blocks: label, type name, components, and a flag for each type.
  void readInfo() {
    const Labelled* info = find("INFO");
    constexpr std::uint64_t entryBytes = 40;
    for (std::uint64_t at = 0; info != nullptr && at + entryBytes <= info->record.size; at += entryBytes) {
      const std::uint64_t entry = info->record.offset + at;
      const std::string type = printable(file_.text(entry + 4, 8));
      Layout layout{{}, Number::Float32, file_.get<std::uint32_t>(entry + 12)};
      if (type.rfind("DOUBLE", 0) == 0) {
        layout.number = Number::Float64;
      } else if (type == "LONG" || type == "LLONG") {
        layout.number = type == "LONG" ? Number::UInt32 : Number::UInt64;
      }
      for (std::size_t i = 0; i < 6; ++i) {
        layout.types[i] = file_.get<std::int32_t>(entry + 16 + 4 * i) != 0;
      }
      described_.emplace(printable(file_.text(entry, 4)), layout);
    }
  }

  Layout required(const Labelled& block, Types types, std::size_t components) const {
    const auto layout = fit(block.record, types, components);
    if (!layout) {
      failDamaged(file_.path(), "its header claims " + std::to_string(rows(types)) + " particles for block " +
                                    block.label + ", which has " + std::to_string(block.record.size) +
                                    " bytes");
    }
    return *layout;
  }

  /// The layout of a block that no standard fixes, from its size. `real` is the file's precision.
  std::optional<Layout> guess(const Labelled& block, Number real) const {
    const auto described = described_.find(block.label);
    if (described != described_.end()) {
      const Layout& layout = described->second;
      const std::uint64_t unit = rows(layout.types) * byteCount(layout.number);
      if (unit > 0 && layout.components > 0 && block.record.size % unit == 0 &&
          block.record.size / unit == layout.components) {
        return layout;
      }
    }
    std::vector<Types> candidates = {gasOnly, allTypes, gasAndStars, starsOnly, holesOnly};
    if (block.label == "AGE") {
      candidates = {starsOnly, starsOnly | holesOnly};
    } else if (block.label == "Z") {
      candidates = {gasAndStars};
    } else if (block.label.rfind("BH", 0) == 0) {
      candidates = {holesOnly};
    }
    std::vector<Layout> fitting;
    for (const Types types : candidates) {
      const std::uint64_t unit = rows(types) * byteCount(real);
      if (unit > 0 && block.record.size % unit == 0) {
        fitting.push_back({types, real, block.record.size / unit});
      }
    }
    for (const std::size_t usual : {1, 3}) {
      for (const Layout& layout : fitting) {
        if (layout.components == usual) {
          return layout;
        }
      }
    }
    const bool agreed =
        !fitting.empty() && std::all_of(fitting.begin(), fitting.end(), [&](const Layout& other) {
          return other.components == fitting.front().components;
        });
    return agreed ? std::optional(fitting.front()) : std::nullopt;
  }

  std::optional<Layout> layoutOf(const Labelled& block, Number real) const {
    const std::string& label = block.label;
    if (label == "POS" || label == "VEL") {
      return required(block, allTypes, 3);
    }
    if (label == "ID") {
      const bool wide = required(block, allTypes, 1).number == Number::Float64;
      return Layout{allTypes, wide ? Number::UInt64 : Number::UInt32, 1};
    }
    if (label == "MASS") {
      return required(block, withMassBlock_, 1);
    }
    if (label == "U" || label == "RHO" || label == "HSML") {
      return required(block, gasOnly, 1);
    }
    return guess(block, real);
  }

  void makeBlocks() {
    if (find("POS") == nullptr || (rows(withMassBlock_) > 0 && find("MASS") == nullptr)) {
      failDamaged(file_.path(), find("POS") == nullptr ? "it has no block POS" : "it has no block MASS");
    }
    // Positions alone may be in double precision.
    const Number real = required(*find(find("VEL") != nullptr ? "VEL" : "POS"), allTypes, 3).number;
    std::vector<Columns> columns(part_.counts.size());
    for (const Labelled& block : records_) {
      if (block.label == "INFO") {
        continue;
      }
      const auto layout = layoutOf(block, real);
      if (block.record.size == 0) {
        continue;
      }
      if (!layout) {
        part_.warnings.push_back(
            aboutFile(file_.path(),
                      "has a block " + block.label + " whose size fits no set of types. It is left out."));
        continue;
      }
      for (std::size_t type = 0; type < columns.size(); ++type) {
        if (layout->types[type] && part_.counts[type] > 0) {
          addColumn(file_.path(), columns[type], block.label, column(block.record, *layout, type));
        }
      }
    }
    const Labelled& positions = *find("POS");
    for (std::size_t type = 0; type < columns.size(); ++type) {
      if (part_.counts[type] > 0) {
        const Column position = column(positions.record, required(positions, allTypes, 3), type);
        Block block{gadgetTypeName(type), part_.counts[type], position, std::move(columns[type]), {}};
        block.columns.erase("POS");
        standardise(block.columns, smoothingLengthName, {"HSML"});
        standardise(block.columns, massName, {"MASS"});
        standardise(block.columns, densityName, {"RHO"});
        addTableMass(block, masses_[type]);
        part_.blocks.push_back(std::move(block));
      }
    }
  }

  BinaryFile file_;
  bool labelled_ = false;
  bool cooling_ = false;
  std::uint64_t offset_ = 0;
  std::vector<double> masses_;
  Types withMassBlock_;
  std::vector<Labelled> records_;
  std::map<std::string, Layout> described_;
  Part part_;
};

}  // namespace

const Format gadgetBinary = {
    [](const std::string& path) {
      BinaryFile file(path);
      return findGadgetVariant(file).has_value();
    },
    [](const std::string& path, Depth depth) { return GadgetParser(path).parse(depth); }};

}  // namespace sph::readers

// Decides what each record of a Gadget binary file holds.

#include <algorithm>

#include "Readers/Gadget/Gadget.h"
#include "Readers/Gadget/GadgetOrder.h"

namespace sph::readers {
namespace {

using namespace gadget;

class GadgetParser {
public:
  explicit GadgetParser(const std::string& path) : file_(path), part_(file_.header()) {}

  Part parse(const Query& query) {
    if (query.depth == Depth::Arrays && file_.rows(allTypes) > 0) {
      records_ = file_.readRecords();
      if (!file_.isLabelled()) {
        labelByOrder(file_, query.columnNames, records_, part_.warnings);
      }
      readInfo();
      makeBlocks();
      const std::string& path = file_.bytes().path();
      addGadgetUnits(path, gadgetUnits(path, file_.run(), part_), part_);
    }
    return part_;
  }

private:
  const Labelled* find(const std::string& label) const {
    const auto found = std::find_if(records_.begin(), records_.end(),
                                    [&](const Labelled& record) { return record.label == label; });
    return found == records_.end() ? nullptr : &*found;
  }

  /// Some Gadget-3 versions describe their blocks: label, type name, components, and a flag for each type.
  void readInfo() {
    const Labelled* info = find("INFO");
    constexpr std::uint64_t entryBytes = 40;
    for (std::uint64_t at = 0; info != nullptr && at + entryBytes <= info->record.size; at += entryBytes) {
      const std::uint64_t entry = info->record.offset + at;
      const std::string type = printable(file_.bytes().text(entry + 4, 8));
      Layout layout{{}, Number::Float32, file_.bytes().get<std::uint32_t>(entry + 12)};
      if (type.rfind("DOUBLE", 0) == 0) {
        layout.number = Number::Float64;
      } else if (type == "LONG" || type == "LLONG") {
        layout.number = type == "LONG" ? Number::UInt32 : Number::UInt64;
      }
      for (std::size_t i = 0; i < 6; ++i) {
        layout.types[i] = file_.bytes().get<std::int32_t>(entry + 16 + 4 * i) != 0;
      }
      described_.emplace(printable(file_.bytes().text(entry, 4)), layout);
    }
  }

  /// The layout of a block that no standard fixes, from its size. `real` is the file's precision.
  std::optional<Layout> guess(const Labelled& block, Number real) const {
    const auto described = described_.find(block.label);
    if (described != described_.end()) {
      const Layout& layout = described->second;
      const std::uint64_t unit = file_.rows(layout.types) * byteCount(layout.number);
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
      const std::uint64_t unit = file_.rows(types) * byteCount(real);
      constexpr std::uint64_t mostComponents = 64;  // or a few black holes would fit any block
      if (unit > 0 && block.record.size % unit == 0 && block.record.size / unit <= mostComponents) {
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
    if (label == "POS" || label == "IPOS" || label == "VEL") {
      return file_.required(block, allTypes, 3);
    }
    if (label == "ID" || ((label == "IDch" || label == "IDgn") && file_.fit(block.record, allTypes, 1))) {
      const bool wide = file_.required(block, allTypes, 1).number == Number::Float64;
      return Layout{allTypes, wide ? Number::UInt64 : Number::UInt32, 1};
    }
    // With as much gas as dark matter, floats for all types have the size of doubles for the gas.
    if (const auto forAll = file_.fit(block.record, allTypes, 1);
        label == "HSML" && forAll && forAll->number == real) {
      return forAll;
    }
    if ((label == "U" || label == "RHO" || label == "HSML") && file_.fit(block.record, gasOnly, 1)) {
      return file_.fit(block.record, gasOnly, 1);
    }
    return guess(block, real);
  }

  Column positionsOf(const Labelled& block, std::size_t type) const {
    Layout layout = file_.required(block, allTypes, 3);
    if (block.label == "POS") {
      return file_.column(block.record, layout, type);
    }
    layout.number = layout.number == Number::Float32 ? Number::UInt32 : Number::UInt64;
    return positionsFromIntegers(file_.bytes().path(), file_.column(block.record, layout, type),
                                 (*part_.conventions.box)[1]);
  }

  void makeBlocks() {
    const Labelled* positions = find(find("POS") != nullptr ? "POS" : "IPOS");
    const Labelled *masses = find("MASS"), *velocities = find("VEL");
    const bool endsEarly =
        !masses && file_.rows(file_.withMassBlock()) > 0 && positions && &records_.back() <= positions + 2;
    if (positions == nullptr || endsEarly) {
      failDamaged(file_.bytes().path(), endsEarly ? "it has no block MASS" : "it has no block POS");
    }
    if (masses && !file_.massLayout(masses->record, false)) {
      file_.required(*masses, file_.withMassBlock(), 1);
    }
    // Positions alone may be in double precision.
    const bool halves = velocities && file_.isOfHalves(velocities->record);
    const Number real = file_.required(velocities && !halves ? *velocities : *positions, allTypes, 3).number;
    std::vector<Columns> columns(part_.counts.size());
    for (const Labelled& block : records_) {
      if (block.label == "INFO" || &block == masses) {
        continue;
      }
      if (block.label == "VEL" && halves) {
        part_.warnings.push_back(
            aboutFile(file_.bytes().path(), "has velocities of half precision. They are left out."));
        continue;
      }
      const auto layout = layoutOf(block, real);
      if (block.record.size == 0) {
        continue;
      }
      if (!layout) {
        part_.warnings.push_back(
            aboutFile(file_.bytes().path(),
                      "has a block " + block.label + " whose size fits no set of types. It is left out."));
        continue;
      }
      for (std::size_t type = 0; type < columns.size(); ++type) {
        if (layout->types[type] && part_.counts[type] > 0) {
          addColumn(file_.bytes().path(), columns[type], block.label,
                    file_.column(block.record, *layout, type));
        }
      }
    }
    for (std::size_t type = 0; type < columns.size(); ++type) {
      if (part_.counts[type] > 0) {
        Block block{gadgetTypeName(type),
                    part_.counts[type],
                    positionsOf(*positions, type),
                    std::move(columns[type]),
                    {}};
        block.columns.erase(positions->label);
        standardise(block.columns, smoothingLengthName, {"HSML"});
        standardise(block.columns, densityName, {"RHO"});
        addMasses(file_.bytes().path(), block,
                  file_.massColumn(masses ? std::optional(masses->record) : std::nullopt, type));
        part_.blocks.push_back(std::move(block));
      }
    }
  }

  File file_;
  Part part_;
  std::vector<Labelled> records_;
  std::map<std::string, Layout> described_;
};

}  // namespace

const Format gadgetBinary = {gadget::File::recognises, [](const std::string& path, const Query& query) {
                               return GadgetParser(path).parse(query);
                             }};

}  // namespace sph::readers

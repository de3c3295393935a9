#pragma once

#include <bitset>

#include "Readers/BinaryFile.h"
#include "Readers/Gadget/GadgetUnits.h"

namespace sph::readers::gadget {

constexpr std::size_t mostTypes = 16;
using Types = std::bitset<mostTypes>;
constexpr Types allTypes = 0xFFFF, gasOnly = 1, starsOnly = 1 << 4, gasAndStars = 1 | 1 << 4,
                holesOnly = 1 << 5;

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

/// The header and records of Gadget's formats 1 and 2. Each Fortran record has one array for the types that
/// have it. Format 2 puts a record with a four-letter label before each.
class File {
public:
  static bool recognises(const std::string& path);

  /// Reads the header.
  explicit File(const std::string& path);

  const BinaryFile& bytes() const { return file_; }
  /// What the header says, without any block.
  const Part& header() const { return part_; }
  const GadgetRun& run() const { return run_; }
  bool isLabelled() const { return labelled_; }
  bool hasCooling() const { return cooling_; }
  Types withMassBlock() const { return withMassBlock_; }

  /// The records after the header. Format 1 leaves their labels empty.
  std::vector<Labelled> readRecords();

  /// The number of particles among `types`, counting only the types before `end`.
  std::uint64_t rows(Types types, std::size_t end = mostTypes) const;
  /// The layout of a record with known types and components, if its size fits either precision.
  std::optional<Layout> fit(Record record, Types types, std::size_t components) const;
  /// The same, but a size that does not fit throws Error.
  Layout required(const Labelled& block, Types types, std::size_t components) const;
  /// Whether a record has three numbers for each particle, which may be of half precision.
  bool holdsVectors(Record record) const { return fit(record, allTypes, 3) || isOfHalves(record); }
  bool isOfHalves(Record record) const { return record.size == rows(allTypes) * 3 * 2; }
  /// The types whose masses a record holds: those without one in the header, and perhaps others too. If it
  /// has no label, its values have to `confirm` that.
  std::optional<Layout> massLayout(Record record, bool confirm) const;
  /// A type's masses, from the `block` or else from the header.
  std::optional<Column> massColumn(std::optional<Record> block, std::size_t type) const;
  /// One type's share of a record.
  Column column(Record record, const Layout& layout, std::size_t type) const;

private:
  Record readRecord(const std::string& what);
  Labelled nextRecord();
  double medianIn(Record record, const Layout& layout, std::size_t type) const;
  void readHeader(Record header);

  BinaryFile file_;
  bool labelled_ = false;
  bool wideMarks_ =
      false;  ///< the lengths around a record have 64 bits, as some Fortran compilers write them
  bool cooling_ = false;
  std::uint64_t offset_ = 0;
  std::vector<double> masses_;
  Types withMassBlock_;
  Part part_;
  GadgetRun run_;
};

}  // namespace sph::readers::gadget

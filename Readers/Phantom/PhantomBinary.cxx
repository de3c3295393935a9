// Phantom's full and small dumps, in Fortran records: a signature, a name, a header of tagged values, and for
// each MPI rank that wrote, groups of tagged arrays (particles, sinks, radiation, magnetic fields). sphNG's
// dumps have the same records.

#include "Readers/BinaryFile.h"
#include "Readers/Phantom/Phantom.h"
#include "Readers/Phantom/Untagged.h"

namespace sph::readers {
namespace {

constexpr std::size_t kindCount = DumpVariant::KindCount, firstRealKind = DumpVariant::Real;
constexpr std::size_t tagBytes = 16;

bool findPhantomByteOrder(BinaryFile& file) {
  constexpr std::uint32_t signature = 60769, oldSignature = 690706;
  return (file.findByteOrder(4, signature) || file.findByteOrder(4, oldSignature)) &&
         file.get<std::uint32_t>(0) <= 64;
}

/// Joins each triple such as vx, vy, vz into one vector vxyz, as Phantom's HDF5 dumps have it.
void joinVectors(Columns& columns) {
  std::vector<std::string> stems;
  for (const auto& entry : columns) {
    if (entry.first.back() == 'x') {
      stems.push_back(entry.first.substr(0, entry.first.size() - 1));
    }
  }
  for (const std::string& stem : stems) {
    std::array<Column, 3> axes;
    bool complete = columns.count(stem + "xyz") == 0;
    for (std::size_t axis = 0; axis < 3 && complete; ++axis) {
      const auto found = columns.find(stem + "xyz"[axis]);
      complete = found != columns.end() && found->second.components == 1;
      axes[axis] = complete ? found->second : Column{};
    }
    if (complete) {
      for (const char axis : {'x', 'y', 'z'}) {
        columns.erase(stem + axis);
      }
      columns.emplace(stem + "xyz", vectorColumn(axes));
    }
  }
}

class PhantomParser {
public:
  explicit PhantomParser(const std::string& path) : file_(path) {}

  Part parse(Depth depth) {
    findPhantomByteOrder(file_);
    next("the signature");
    readName(next("the dump's name"));
    readHeader();
    Part part = phantomPart(header_);
    if (depth == Depth::Header) {
      return part;
    }
    const std::uint32_t groups = nextCount("the number of array groups");
    const double ranks = header_.get("nblocks", 1);
    if (!(ranks >= 1 && ranks <= groups) || groups % static_cast<std::uint32_t>(ranks) != 0) {
      failDamaged(file_.path(),
                  "its " + std::to_string(groups) + " array groups do not fit its header's nblocks");
    }
    std::uint64_t stored = 0;
    for (std::uint32_t rank = 0; rank < static_cast<std::uint32_t>(ranks); ++rank) {
      stored += readRank(groups / static_cast<std::uint32_t>(ranks), part);
    }
    checkPhantomTotal(file_.path(), header_, stored);
    addPhantomUnits(header_, part);
    return part;
  }

private:
  Record next(const std::string& what) {
    const Record record = file_.record(offset_, what);
    offset_ = record.end();
    return record;
  }

  Record nextOfSize(std::uint64_t size, const std::string& what) {
    const Record record = next(what);
    if (record.size != size) {
      failDamaged(file_.path(),
                  what + " has " + std::to_string(record.size) + " bytes instead of " + std::to_string(size));
    }
    return record;
  }

  std::uint32_t nextCount(const std::string& what) {
    return file_.get<std::uint32_t>(nextOfSize(4, what).offset);
  }

  /// The width of a kind depends on the compiler's flags and on the size of dump, so the record's size
  /// decides.
  Number numberIn(Record record, std::uint64_t count, std::size_t kind, const std::string& what) const {
    for (const Number number :
         {Number::Int8, Number::Int16, Number::Int32, Number::Int64, Number::Float32, Number::Float64}) {
      if (isReal(number) == (kind >= firstRealKind) && count <= record.size &&
          record.size == count * byteCount(number)) {
        return number;
      }
    }
    failDamaged(file_.path(), "it claims " + std::to_string(count) + " values for " + what + ", which has " +
                                  std::to_string(record.size) + " bytes");
  }

  void readName(Record record) {
    const std::string name = file_.text(record.offset, record.size < 100 ? record.size : 100) + "  ";
    variant_ = {name.find("Phantom") != std::string::npos, name[0] == 'S', name[1] == 'T'};
  }

  void readHeader() {
    for (std::size_t kind = 0; kind < kindCount; ++kind) {
      const std::uint64_t count = nextCount("the header");
      if (count == 0) {
        continue;
      }
      const Record tags =
          variant_.tagged ? nextOfSize(count * tagBytes, "the header's list of tags") : Record();
      const Record values = next("the header");
      const Number number = numberIn(values, count, kind, "the header");
      // Counts stand once as 32-bit and again as 64-bit integers. The later ones hold.
      std::map<std::string, std::vector<double>> ofKind;
      for (std::uint64_t i = 0; i < count; ++i) {
        const std::string tag = variant_.tagged ? printable(file_.text(tags.offset + i * tagBytes, tagBytes))
                                                : variant_.headerTag(kind, i, count);
        ofKind[tag].push_back(file_.getDouble(values.offset + i * byteCount(number), number));
      }
      ofKind.merge(header_.values);
      header_.values = std::move(ofKind);
    }
  }

  /// Reads the arrays that a group's description lists: a 64-bit length, then the number of each kind.
  void readArrays(std::size_t group, Record description, Columns& columns) {
    const auto length = file_.get<std::uint64_t>(description.offset);
    for (std::size_t kind = 0; kind < kindCount; ++kind) {
      const auto count = file_.get<std::uint32_t>(description.offset + 8 + 4 * kind);
      for (std::uint32_t index = 0; index < count; ++index) {
        const std::string tag =
            variant_.tagged ? printable(file_.text(nextOfSize(tagBytes, "an array's tag").offset, tagBytes))
                            : variant_.arrayTag(group, kind, index, count);
        const Record values = next("array " + tag);
        const Number number = numberIn(values, length, kind, "array " + tag);
        addColumn(file_.path(), columns, tag, file_.column(values.offset, number, 1));
      }
    }
  }

  /// Returns the number of particles that this rank wrote.
  std::uint64_t readRank(std::uint32_t groups, Part& part) {
    std::vector<Record> descriptions;
    while (descriptions.size() < groups) {
      descriptions.push_back(nextOfSize(8 + 4 * kindCount, "an array group's description"));
    }
    const auto length = [&](std::size_t group) {
      return file_.get<std::uint64_t>(descriptions[group].offset);
    };
    Columns particles, sinks;
    for (std::size_t group = 0; group < groups; ++group) {
      Columns others;
      readArrays(group, descriptions[group],
                 group == 1                   ? sinks
                 : length(group) == length(0) ? particles
                                              : others);
      for (auto other = others.begin(); length(group) > 0 && other != others.end(); ++other) {
        part.warnings.push_back(aboutFile(
            file_.path(), "does not store " + other->first + " for each particle. That array is left out."));
      }
    }
    if (length(0) > 0) {
      joinVectors(particles);
      (variant_.ofPhantom ? addPhantomParticles : addSphNgParticles)(file_.path(), header_, length(0),
                                                                     std::move(particles), part);
    }
    // Every rank knows all sinks.
    if (!sinks.empty() && length(1) > 0 && !hasSinks_) {
      joinVectors(sinks);
      if (variant_.ofPhantom) {
        addPhantomSinks(file_.path(), length(1), std::move(sinks), part);
      } else {
        part.warnings.push_back(
            aboutFile(file_.path(), "has a table of further values for its sinks. It is left out."));
      }
      hasSinks_ = true;
    }
    return length(0);
  }

  BinaryFile file_;
  std::uint64_t offset_ = 0;
  DumpVariant variant_;
  PhantomHeader header_;
  bool hasSinks_ = false;
};

}  // namespace

const Format phantomBinary = {
    [](const std::string& path) {
      BinaryFile file(path);
      return findPhantomByteOrder(file);
    },
    [](const std::string& path, const Query& query) { return PhantomParser(path).parse(query.depth); }};

}  // namespace sph::readers

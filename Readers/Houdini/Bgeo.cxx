// Houdini's classic binary geometry, version 5, which Partio and SPlisHSPlasH write too. It is big-endian and
// often gzipped: counts, the definitions of the point attributes, and then a record for each point.

#include <cmath>

#include "Readers/ByteStream.h"
#include "Readers/NamedColumns.h"
#include "Readers/Text/TextStream.h"

namespace sph::readers {
namespace {

constexpr std::string_view classicMark = "BgeoV", jsonMark = "\x7FNSJb";

class BgeoParser {
public:
  explicit BgeoParser(const std::string& path) : bytes_(path) {}

  Part parse(const Query& query) {
    const std::string& path = bytes_.path();
    if (take(5) != classicMark || number(4) != 5) {
      fail(path, "is not in Houdini's classic format, version 5. Save it from Houdini as .bhclassic.");
    }
    Part part;
    part.time = NAN;
    if (query.depth == Depth::Header) {
      return part;
    }
    Block block{fluidType, number(4), {}, {}, {}};
    take(12);  // the numbers of primitives and of groups
    const std::uint32_t attributes = number(4);
    take(12);  // the numbers of other attributes
    checkArrayCount(path, attributes);
    std::vector<Attribute> definitions;
    std::size_t recordBytes = 16;  // x, y, z and a weight
    while (definitions.size() < attributes) {
      definitions.push_back(attribute());
      recordBytes += 4 * definitions.back().components;
    }
    const auto records = std::make_shared<std::string>();
    for (std::uint64_t left = block.count * recordBytes; left > 0;) {
      const std::uint64_t count = bytes_.append(*records, std::min<std::uint64_t>(left, 1 << 24));
      if (count == 0) {
        failDamaged(path, "it claims " + std::to_string(block.count) + " points, but ends after " +
                              std::to_string(records->size() / recordBytes));
      }
      left -= count;
      if (query.progress) {
        query.progress(bytes_.progress());
      }
    }
    while (!bytes_.read(1 << 16).empty()) {
      // The checksum of a gzipped file is at its end.
    }
    block.position = memoryColumn(records, 0, Number::Float32, 3, recordBytes, true);
    std::size_t offset = 16;
    for (const Attribute& each : definitions) {
      Column column = memoryColumn(records, offset, each.type, each.components, recordBytes, true);
      column.labels = each.labels;
      offset += column.rowBytes();
      addColumn(path, block.columns, each.name, std::move(column));
    }
    standardiseQuantities(block.columns, part);
    part.blocks.push_back(std::move(block));
    return part;
  }

private:
  struct Attribute {
    std::string name;
    Number type = Number::Float32;
    std::size_t components = 1;
    Labels labels;
  };

  std::string take(std::size_t size) {
    std::string taken = bytes_.read(size);
    if (taken.size() < size) {
      failDamaged(bytes_.path(), "it ends within its header");
    }
    return taken;
  }

  std::uint32_t number(std::size_t size) {
    std::uint32_t value = 0;
    for (const unsigned char byte : take(size)) {
      value = value << 8 | byte;
    }
    return value;
  }

  std::string text() { return asUtf8(take(number(2))); }

  Attribute attribute() {
    enum Kind { Real = 0, Integer = 1, Index = 4, Vector = 5 };
    Attribute result;
    result.name = text();
    result.components = number(2);
    const std::uint32_t kind = number(4) & 0xFFFF;  // the upper half tells how it transforms
    if (result.components == 0 || (kind != Real && kind != Integer && kind != Index && kind != Vector)) {
      fail(bytes_.path(),
           "has an attribute \"" + printable(result.name) + "\" of an unknown kind. Save it without.");
    }
    result.type = kind == Integer || kind == Index ? Number::Int32 : Number::Float32;
    if (kind != Index) {
      take(4 * result.components);  // its default
      return result;
    }
    std::vector<std::string> labels;
    for (std::uint32_t left = number(4); left > 0; --left) {
      labels.push_back(text());
      if (labels.size() > 1000000) {
        fail(bytes_.path(), "has more than a million texts in one attribute. Save it without.");
      }
    }
    result.labels = std::make_shared<const std::vector<std::string>>(std::move(labels));
    return result;
  }

  ByteStream bytes_;
};

}  // namespace

const Format bgeo = {
    [](const std::string& path) {
      const std::string mark = ByteStream(path).read(5);
      return mark == classicMark || mark == jsonMark;
    },
    [](const std::string& path, const Query& query) { return BgeoParser(path).parse(query); },
    [](const std::string& path) { return ByteStream(path).read(5) == classicMark; }};

}  // namespace sph::readers

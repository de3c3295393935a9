#include "Readers/DualSPHysics/Bi4File.h"

#include <algorithm>

#include "Readers/BinaryFile.h"

namespace sph::readers {
namespace {

class Bi4Parser {
public:
  explicit Bi4Parser(const std::string& path) : file_(path) {
    // Long counts add 10 to the byte order, so that older readers refuse them.
    longCounts_ = file_.get<std::uint8_t>(61) != 0;
    file_.setBigEndian(file_.get<std::uint8_t>(60) % 10 == 1);
  }

  Bi4Item item(int depth) {
    constexpr int deepest = 8;
    const std::uint64_t end = section("\nITEM\n");
    text();        // its name
    offset_ += 8;  // two flags
    text();        // two formats for printing
    text();
    const std::uint32_t arrays = entries(), items = entries(), valueBytes = word();
    if (depth > deepest) {
      failDamaged(file_.path(), "its items are nested too deeply");
    }
    Bi4Item result;
    offset_ = end;
    if (valueBytes > 0) {
      readValues(result);
    }
    offset_ = end + valueBytes;
    while (result.arrays.size() < arrays) {
      result.arrays.push_back(array());
    }
    while (result.items.size() < items) {
      result.items.push_back(item(depth + 1));
    }
    return result;
  }

private:
  static constexpr std::uint32_t textType = 1;

  std::uint32_t word() {
    offset_ += 4;
    return file_.get<std::uint32_t>(offset_ - 4);
  }

  std::uint64_t count() {
    offset_ += longCounts_ ? 8 : 0;
    return longCounts_ ? file_.get<std::uint64_t>(offset_ - 8) : word();
  }

  std::uint32_t entries() {
    constexpr std::uint32_t mostEntries = 10000;
    const std::uint32_t count = word();
    if (count > mostEntries - entries_) {
      failDamaged(file_.path(), "it claims more than 10,000 values, arrays and items");
    }
    entries_ += count;
    return count;
  }

  std::string text() {
    const std::uint32_t size = word();
    offset_ += size;
    return file_.text(offset_ - size, std::min<std::uint32_t>(size, 256));
  }

  void expect(std::string_view mark) {
    if (const std::uint64_t at = offset_; text() != mark) {
      failDamaged(file_.path(),
                  "there is no " + printable(mark.substr(1, 4)) + " at byte " + std::to_string(at));
    }
  }

  /// Enters a description, and says where it ends.
  std::uint64_t section(std::string_view mark) {
    const std::uint32_t size = word();
    const std::uint64_t end = offset_ + size;
    expect(mark);
    return end;
  }

  /// A type's numbers, and how many make one value. Truth values take four bytes.
  std::pair<Number, std::size_t> typeOf(std::uint32_t code) const {
    constexpr std::array triples = {Number::Int32, Number::UInt32, Number::Float32, Number::Float64};
    if (code >= 2 && code <= 12) {
      return {code == 2 ? Number::Int32 : static_cast<Number>(code - 3), 1};
    }
    if (code < 20 || code > 23) {
      failDamaged(file_.path(), "it has the unknown type " + std::to_string(code) + " before byte " +
                                    std::to_string(offset_));
    }
    return {triples[code - 20], 3};
  }

  void readValues(Bi4Item& item) {
    expect("\nVALUES");
    for (std::uint32_t left = entries(); left > 0; --left) {
      const std::string name = text();
      if (const std::uint32_t code = word(); code == textType) {
        item.texts[name] = text();
      } else {
        const auto [number, components] = typeOf(code);
        item.numbers[name] = file_.getDouble(offset_, number);
        offset_ += components * byteCount(number);
      }
    }
  }

  Bi4Item::Array array() {
    const std::uint64_t start = section("\nARRAY");
    Bi4Item::Array result;
    result.name = printable(text());
    offset_ += 4;  // a flag
    const std::uint32_t code = word();
    result.count = count();
    const std::uint64_t size = count();
    if (code != textType) {
      const auto [number, components] = typeOf(code);
      result.column = file_.column(start, number, components);
    }
    // A short size wraps at 4 GiB.
    const std::uint64_t needed = result.column ? result.count * result.column->rowBytes() : size;
    offset_ = start + needed;
    if (std::max({offset_, needed, result.count}) > file_.size() ||
        (longCounts_ ? needed : static_cast<std::uint32_t>(needed)) != size) {
      failDamaged(file_.path(), "its array " + result.name + " claims " + std::to_string(result.count) +
                                    " values, but does not hold them");
    }
    return result;
  }

  BinaryFile file_;
  bool longCounts_ = false;
  std::uint64_t offset_ = 64;
  std::uint32_t entries_ = 0;
};

}  // namespace

const Bi4Item::Array* Bi4Item::positions() const {
  const auto found = std::find_if(arrays.begin(), arrays.end(), [](const Array& array) {
    return (array.name == "Pos" || array.name == "Posd") && array.column && array.column->components == 3;
  });
  return found == arrays.end() ? nullptr : &*found;
}

bool isBi4(const std::string& path) {
  return BinaryFile(path).startsWith("#FileJBD JPartDataBi4 ");
}

Bi4Item readFirstItem(const std::string& path) {
  return Bi4Parser(path).item(0);
}

Bi4Item readBi4(const std::string& path) {
  Bi4Item root = readFirstItem(path);
  if (root.items.empty()) {
    failDamaged(path, "it has no item with particles");
  }
  return root;
}

}  // namespace sph::readers

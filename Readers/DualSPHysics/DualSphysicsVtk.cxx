// The files of DualSPHysics's PartVTK: VTK's legacy binary polydata, with lines of text between big-endian
// arrays.

#include <algorithm>

#include "Readers/BinaryFile.h"
#include "Readers/DualSPHysics/Run.h"
#include "Readers/Text/Fields.h"

namespace sph::readers {
namespace {

class ExportParser {
public:
  explicit ExportParser(const std::string& path) : file_(path) { file_.setBigEndian(true); }

  Block parse() {
    // From version 5 on, cells are stored otherwise.
    if (startsWith(line(), "# vtk DataFile Version 5")) {
      refuse("is of VTK's version 5");
    }
    line();
    if (nextWords()[0] != "BINARY" || nextWords()[1] != "POLYDATA" || nextWords()[0] != "POINTS") {
      refuse("is not binary polydata");
    }
    const std::uint64_t count = number(1);
    Block block{everyType, count, array(words_[2], count, 3), {}, {}};
    for (std::string key = nextWords()[0]; !key.empty(); key = nextWords()[0]) {
      if (key == "VERTICES") {
        array("int", number(2), 1);
      } else if (key == "SCALARS" || key == "VECTORS" || key == "NORMALS") {
        const std::string name = words_[1], type = words_[2];
        const std::uint64_t components = key != "SCALARS" ? 3 : words_[3].empty() ? 1 : number(3);
        if (key == "SCALARS" && nextWords()[0] != "LOOKUP_TABLE") {
          failDamaged(file_.path(), "the array " + name + " has no LOOKUP_TABLE");
        }
        addColumn(file_.path(), block.columns, name, array(type, count, components));
      } else if (key == "FIELD") {
        readField(block);
      } else if (key != "POINT_DATA" || number(1) != count) {
        refuse("has a section " + key + " that is not about its points");
      }
    }
    return block;
  }

private:
  [[noreturn]] void refuse(const std::string& cause) const {
    fail(
        file_.path(),
        cause + ", so it is not a snapshot of DualSPHysics's particles. Open it with ParaView's own reader.");
  }

  std::string line() {
    std::string text = file_.text(offset_, std::min<std::uint64_t>(file_.size() - offset_, 300));
    text.resize(std::min(text.find('\n'), text.size()));
    offset_ = std::min(offset_ + text.size() + 1, file_.size());
    return text.substr(0, text.find('\r'));
  }

  /// The first four words of the next line that has any. Those that it lacks are empty.
  const std::vector<std::string>& nextWords() {
    for (words_.clear(); words_.empty() && offset_ < file_.size();) {
      const std::string text = line();
      const Fields fields = fieldsOf(text);
      std::transform(fields.begin(), fields.end(), std::back_inserter(words_), printable);
    }
    words_.resize(4);
    return words_;
  }

  std::uint64_t number(std::size_t word) const {
    const auto count = parseCount(words_[word]);
    if (!count) {
      failDamaged(file_.path(), "a count is missing before byte " + std::to_string(offset_));
    }
    return *count;
  }

  Column array(const std::string& type, std::uint64_t count, std::uint64_t components) {
    constexpr std::array<std::string_view, 10> types = {
        "char",         "unsigned_char", "short",         "unsigned_short", "int",
        "unsigned_int", "vtktypeint64",  "vtktypeuint64", "float",          "double"};
    const std::size_t index = std::find(types.begin(), types.end(), type) - types.begin();
    if (index == types.size() || components == 0 || components > 1000) {
      refuse("has an array of " + std::to_string(components) + " \"" + type + '"');
    }
    Column column = file_.column(offset_, static_cast<Number>(index), components);
    if (count > (file_.size() - offset_) / column.rowBytes()) {
      failDamaged(file_.path(), "it claims " + std::to_string(count) + " values at byte " +
                                    std::to_string(offset_) + ", but ends before");
    }
    offset_ += count * column.rowBytes();
    return column;
  }

  void readField(Block& block) {
    for (std::uint64_t left = number(2); left > 0; --left) {
      const std::string name = nextWords()[0];
      if (number(2) != block.count) {
        refuse("does not have " + name + " for each point");
      }
      addColumn(file_.path(), block.columns, name, array(words_[3], block.count, number(1)));
    }
  }

  BinaryFile file_;
  std::uint64_t offset_ = 0;
  std::vector<std::string> words_;
};

Part parseExport(const std::string& path, const Query& query) {
  Part part;
  part.time = timeOfDualSphysicsExport(path);
  if (query.depth == Depth::Arrays) {
    addDualSphysicsExport(path, ExportParser(path).parse(), part);
  }
  return part;
}

}  // namespace

// File > Open leaves these to ParaView.
const Format dualSphysicsVtk = {
    [](const std::string& path) { return BinaryFile(path).startsWith("# vtk DataFile"); }, parseExport,
    [](const std::string&) { return false; }};

}  // namespace sph::readers

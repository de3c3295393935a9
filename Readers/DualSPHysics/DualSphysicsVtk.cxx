// The files of DualSPHysics's PartVTK and BoundaryVTK: VTK's legacy binary polydata, with lines of text
// between big-endian arrays.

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
    rows_ = count;
    Columns* columns = &block.columns;
    for (std::string key = nextWords()[0]; !key.empty(); key = nextWords()[0]) {
      if (key == "VERTICES") {
        array("int", number(2), 1);
      } else if ((key == "POLYGONS" || key == "LINES") && mesh_.columns.empty() &&
                 columns != &mesh_.columns) {
        (key == "LINES" ? mesh_.lines : mesh_.polygons) = cells(count);
      } else if (key == "CELL_DATA" && mesh_.size() > 0 && number(1) == mesh_.size()) {
        columns = &mesh_.columns;
        rows_ = mesh_.size();
      } else if (key == "POINT_DATA" && number(1) == count) {
        columns = &block.columns;
        rows_ = count;
      } else if (key == "SCALARS" || key == "VECTORS" || key == "NORMALS") {
        const std::string name = words_[1], type = words_[2];
        const std::uint64_t components = key != "SCALARS" ? 3 : words_[3].empty() ? 1 : number(3);
        if (key == "SCALARS" && nextWords()[0] != "LOOKUP_TABLE") {
          failDamaged(file_.path(), "the array " + name + " has no LOOKUP_TABLE");
        }
        addColumn(file_.path(), *columns, name, array(type, rows_, components));
      } else if (key == "FIELD") {
        readField(*columns);
      } else {
        refuse("has a section " + key + " that is not about its points");
      }
    }
    return block;
  }

  /// After `parse`. It has no cells if the file holds particles.
  const Mesh& mesh() const { return mesh_; }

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

  void readField(Columns& columns) {
    for (std::uint64_t left = number(2); left > 0; --left) {
      const std::string name = nextWords()[0];
      if (number(2) != rows_) {
        refuse("does not have " + name + " for each point");
      }
      addColumn(file_.path(), columns, name, array(words_[3], rows_, number(1)));
    }
  }

  /// Each cell is the number of its corners, and then theirs.
  Mesh::Cells cells(std::uint64_t corners) {
    const std::uint64_t count = number(1), size = number(2);
    const std::vector<double> list = readDoubles(array("int", size, 1), {0, size});
    const auto isCorner = [corners](double value) {
      return value >= 0 && value < static_cast<double>(corners);
    };
    Mesh::Cells cells;
    auto next = list.begin();
    while (next != list.end() && *next >= 1 && *next < static_cast<double>(list.end() - next)) {
      const auto end = next + 1 + static_cast<std::ptrdiff_t>(*next);
      if (!std::all_of(next + 1, end, isCorner)) {
        break;
      }
      cells.corners.insert(cells.corners.end(), next + 1, end);
      cells.starts.push_back(static_cast<std::int64_t>(cells.corners.size()));
      next = end;
    }
    if (next != list.end() || cells.size() != count) {
      failDamaged(file_.path(),
                  "its " + words_[0] + " are not " + std::to_string(count) + " lists of its points");
    }
    return cells;
  }

  BinaryFile file_;
  std::uint64_t offset_ = 0;
  std::vector<std::string> words_;
  std::uint64_t rows_ = 0;  ///< of the arrays in this section
  Mesh mesh_;
};

Part parseExport(const std::string& path, const Query& query) {
  Part part;
  part.time = timeOfDualSphysicsExport(path);
  if (query.depth == Depth::Header) {
    return part;
  }
  ExportParser parser(path);
  Block points = parser.parse();
  if (parser.mesh().size() == 0) {
    addDualSphysicsExport(path, std::move(points), part);
  } else {
    part.mesh = std::make_shared<const Mesh>(parser.mesh());
    addDualSphysicsMesh(path, std::move(points), part);
  }
  return part;
}

/// File > Open leaves all others to ParaView, whose own reader would count these steps instead of timing
/// them.
bool isMeshOfStep(const std::string& path) {
  ExportParser parser(path);
  parser.parse();
  return parser.mesh().size() > 0 && !std::isnan(timeOfDualSphysicsExport(path));
}

}  // namespace

const Format dualSphysicsVtk = {
    [](const std::string& path) { return BinaryFile(path).startsWith("# vtk DataFile"); }, parseExport,
    isMeshOfStep};

}  // namespace sph::readers

#include "Readers/Hdf5File.h"

#include <algorithm>
#include <filesystem>

#include "Readers/BinaryFile.h"
#include "Readers/ByteStream.h"
#include "Readers/Hdf5Rows.h"

namespace sph::readers {
namespace {

using namespace hdf5;

/// False for a number that leaves most of its bits unused, unless it is a double.
bool isSound(hid_t type) {
  const std::size_t size = H5Tget_size(type);
  return size == 1 || 8 * size <= 2 * H5Tget_precision(type) ||
         (H5Tget_class(type) == H5T_FLOAT && size == 8);
}

std::optional<Number> numberOf(hid_t dataSet) {
  const Id stored(H5Dget_type(dataSet));
  const Id type(H5Tget_class(stored) == H5T_ENUM ? H5Tget_super(stored) : H5Tcopy(stored));
  const std::size_t size = H5Tget_size(type);
  if (!isSound(type)) {
    return std::nullopt;
  }
  if (H5Tget_class(type) == H5T_FLOAT) {
    return size <= 4 ? Number::Float32 : Number::Float64;
  }
  if (H5Tget_class(type) != H5T_INTEGER) {
    return std::nullopt;
  }
  const bool isSigned = H5Tget_sign(type) != H5T_SGN_NONE;
  if (size <= 2) {
    return size == 1 ? (isSigned ? Number::Int8 : Number::UInt8)
                     : (isSigned ? Number::Int16 : Number::UInt16);
  }
  return size <= 4 ? (isSigned ? Number::Int32 : Number::UInt32)
                   : (isSigned ? Number::Int64 : Number::UInt64);
}

double claimedValues(const std::vector<hsize_t>& shape) {
  double values = 1;
  for (const hsize_t extent : shape) {
    values *= static_cast<double>(extent);
  }
  return values;
}

/// The number of values that a data set really stores. The library would supply zeros for the others.
/// Counts are doubles, which no claimed shape overflows.
double storedValues(const std::string& path, hid_t dataSet) {
  const Id creation(H5Dget_create_plist(dataSet));
  const std::vector<hsize_t> shape = shapeOf(dataSet);
  const auto bytes = static_cast<double>(H5Dget_storage_size(dataSet));
  if (bytes > static_cast<double>(BinaryFile(path).size())) {
    return 0;
  }
  if (H5Pget_layout(creation) != H5D_CHUNKED) {
    return bytes / static_cast<double>(H5Tget_size(Id(H5Dget_type(dataSet))));
  }
  std::vector<hsize_t> chunk(shape.size(), 1);
  H5Pget_chunk(creation, static_cast<int>(chunk.size()), chunk.data());
  double needed = 1, values = 1;
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    const hsize_t chunks = shape[axis] == 0 ? 0 : (shape[axis] - 1) / std::max<hsize_t>(chunk[axis], 1) + 1;
    needed *= static_cast<double>(chunks);
    values *= static_cast<double>(shape[axis]);
  }
  hsize_t written = 0;
  H5Dget_num_chunks(dataSet, Id(H5Dget_space(dataSet)), &written);
  return static_cast<double>(written) >= needed ? values : 0;
}

/// The same for a virtual data set, by which SWIFT joins the files of a snapshot.
double mappedValues(const std::string& path, hid_t creation) {
  std::size_t mappings = 0;
  H5Pget_virtual_count(creation, &mappings);
  double values = 0;
  for (std::size_t i = 0; i < mappings; ++i) {
    const std::string name = nameFrom(
        [&](char* out, std::size_t size) { return H5Pget_virtual_filename(creation, i, out, size); });
    const std::string inner = nameFrom(
        [&](char* out, std::size_t size) { return H5Pget_virtual_dsetname(creation, i, out, size); });
    const std::string source =
        name == "." ? path : (std::filesystem::path(path).parent_path() / name).string();
    if (std::error_code error; !std::filesystem::exists(source, error)) {
      fail(path, "takes its values from \"" + source + "\", which is missing. Put all parts in one folder.");
    }
    const Id file(openHdf5(source));
    const Id dataSet(H5Dopen2(file, inner.c_str(), H5P_DEFAULT));
    if (dataSet < 0) {
      continue;
    }
    const auto mapped = static_cast<double>(H5Sget_select_npoints(Id(H5Pget_virtual_vspace(creation, i))));
    // The library may abort on a part that is mapped whole, but has another size than its place.
    const bool isWhole = H5Sget_select_type(Id(H5Pget_virtual_srcspace(creation, i))) == H5S_SEL_ALL;
    if (isWhole && claimedValues(shapeOf(dataSet)) != mapped) {
      return 0;
    }
    values += std::min(mapped, storedValues(source, dataSet));
  }
  return values;
}

bool isStored(const std::string& path, hid_t dataSet) {
  const Id creation(H5Dget_create_plist(dataSet));
  const bool isVirtual = H5Pget_layout(creation) == H5D_VIRTUAL;
  return (isVirtual ? mappedValues(path, creation) : storedValues(path, dataSet)) >=
         claimedValues(shapeOf(dataSet));
}

std::vector<std::string> membersOf(hid_t file, const std::string& group) {
  std::vector<std::string> names;
  const auto add = [](hid_t, const char* name, const H5L_info_t*, void* out) -> herr_t {
    static_cast<std::vector<std::string>*>(out)->emplace_back(name);
    return 0;
  };
  H5Literate_by_name(file, group.c_str(), H5_INDEX_NAME, H5_ITER_INC, nullptr, add, &names, H5P_DEFAULT);
  return names;
}

/// Bounds what is allocated for a header's entry.
constexpr hssize_t mostHeaderValues = 4096;

}  // namespace

struct Hdf5File::State {
  Id file;
};

bool Hdf5File::isHdf5(const std::string& path) {
  const BinaryFile file(path);
  // A user block of 512 bytes, or twice that and so on, may come first.
  for (std::uint64_t offset = 0; offset + 8 <= file.size();
       offset = std::max<std::uint64_t>(512, 2 * offset)) {
    if (file.text(offset, 8) == "\x89HDF\r\n\x1A\n") {
      return true;
    }
  }
  return false;
}

Hdf5File::Hdf5File(const std::string& path) : path_(path) {
  const Turn turn;
  state_.reset(new State{Id(openHdf5(path))});
}

Hdf5File::~Hdf5File() {
  const Turn turn;
  state_.reset();
}

bool Hdf5File::has(const std::string& object) const {
  const Turn turn;
  return H5Oexists_by_name(state_->file, object.c_str(), H5P_DEFAULT) > 0;
}

std::vector<std::string> Hdf5File::members(const std::string& group) const {
  const Turn turn;
  return membersOf(state_->file, group);
}

double Hdf5File::number(const std::string& object, const std::string& name, double fallback) const {
  const std::vector<double> all = numbers(object, name);
  return all.empty() ? fallback : all.front();
}

bool Hdf5File::hasAttribute(const std::string& object, const std::string& name) const {
  const Turn turn;
  return H5Aexists_by_name(state_->file, object.c_str(), name.c_str(), H5P_DEFAULT) > 0;
}

std::vector<double> Hdf5File::numbers(const std::string& object, const std::string& name) const {
  const Turn turn;
  const Id attribute(H5Aopen_by_name(state_->file, object.c_str(), name.c_str(), H5P_DEFAULT, H5P_DEFAULT));
  const hssize_t count = H5Sget_simple_extent_npoints(Id(H5Aget_space(attribute)));
  std::vector<double> numbers(count > 0 && count <= mostHeaderValues ? count : 0);
  if (numbers.empty() || !isSound(Id(H5Aget_type(attribute))) ||
      H5Aread(attribute, H5T_NATIVE_DOUBLE, numbers.data()) < 0) {
    return {};
  }
  return numbers;
}

std::string Hdf5File::text(const std::string& object, const std::string& name) const {
  const Turn turn;
  const Id attribute(H5Aopen_by_name(state_->file, object.c_str(), name.c_str(), H5P_DEFAULT, H5P_DEFAULT));
  const Id type(H5Aget_type(attribute));
  if (H5Tget_class(type) != H5T_STRING || H5Sget_simple_extent_npoints(Id(H5Aget_space(attribute))) != 1) {
    return {};
  }
  std::string text;
  if (H5Tis_variable_str(type) > 0) {
    char* letters = nullptr;
    if (H5Aread(attribute, type, &letters) >= 0 && letters != nullptr) {
      text = letters;
      H5free_memory(letters);
    }
  } else if (H5Tget_size(type) <= mostHeaderValues) {
    text.resize(H5Tget_size(type));
    H5Aread(attribute, type, text.data());
  }
  return printable(text.c_str());
}

std::vector<double> Hdf5File::values(const std::string& dataSet, std::size_t most) const {
  const Turn turn;
  const Id data(H5Dopen2(state_->file, dataSet.c_str(), H5P_DEFAULT));
  const hssize_t count = H5Sget_simple_extent_npoints(Id(H5Dget_space(data)));
  if (count <= 0 || static_cast<std::size_t>(count) > most || !numberOf(data) || !isStored(path_, data)) {
    return {};
  }
  std::vector<double> values(count);
  if (H5Dread(data, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()) < 0) {
    return {};
  }
  return values;
}

std::uint64_t Hdf5File::countPositions(const std::string& dataSet) const {
  const Turn turn;
  const Id data(H5Dopen2(state_->file, dataSet.c_str(), H5P_DEFAULT));
  const std::vector<hsize_t> shape = shapeOf(data);
  if (shape.size() != 2 || shape[1] != 3 || !numberOf(data)) {
    fail(path_,
         "has no data set " + dataSet + " with three numbers for each particle. Write it with positions.");
  }
  if (!isStored(path_, data)) {
    failDamaged(path_,
                dataSet + " claims " + std::to_string(shape[0]) + " particles, but does not store them");
  }
  return shape[0];
}

std::pair<std::uint64_t, Column> Hdf5File::flatColumn(const std::string& dataSet) const {
  const Turn turn;
  const Id data(H5Dopen2(state_->file, dataSet.c_str(), H5P_DEFAULT));
  const std::vector<hsize_t> shape = shapeOf(data);
  const auto number = numberOf(data);
  if (shape.size() != 1 || !number) {
    fail(path_, "has no list of numbers in " + printable(dataSet) + ". Write it with one for each particle.");
  }
  if (!isStored(path_, data)) {
    failDamaged(path_, printable(dataSet) + " claims " + std::to_string(shape[0]) +
                           " values, but does not store them");
  }
  return {shape[0], columnOf(path_, dataSet, data, *number)};
}

std::uint64_t Hdf5File::countValues(const std::string& dataSet) const {
  const auto [count, column] = flatColumn(dataSet);
  checkUnpackedSize(path_, static_cast<double>(BinaryFile(path_).size()),
                    static_cast<double>(count) * static_cast<double>(column.rowBytes()));
  return count;
}

Columns Hdf5File::columns(const std::string& group, std::uint64_t rows,
                          std::vector<std::string>& warnings) const {
  const Turn turn;
  constexpr int mostLevels = 3;
  const auto leaveOut = [&](const std::string& cause) {
    warnings.push_back(aboutFile(path_, cause + ". That array is left out."));
  };
  Columns columns;
  const std::function<void(const std::string&, int)> addMembers = [&](const std::string& parent, int level) {
    for (const std::string& member : membersOf(state_->file, parent)) {
      const std::string name = (parent + '/').append(member), label = printable(name);
      if (level < mostLevels && Id(H5Gopen2(state_->file, name.c_str(), H5P_DEFAULT)) >= 0) {
        addMembers(name, level + 1);
        continue;
      }
      const Id data(H5Dopen2(state_->file, name.c_str(), H5P_DEFAULT));
      if (data < 0) {
        leaveOut("has " + label + ", which cannot be opened as a data set: HDF5 reports \"" +
                 lastHdf5Error() + '"');
        continue;
      }
      const std::vector<hsize_t> shape = shapeOf(data);
      const auto number = numberOf(data);
      if (shape.empty() || (shape[0] == rows && claimedValues(shape) == 0)) {
        continue;  // a single value, or none
      }
      if (!number) {
        leaveOut("has no plain numbers in " + label);
      } else if (shape[0] != rows || !isStored(path_, data)) {
        leaveOut("does not store " + label + " for each of its " + std::to_string(rows) + " particles");
      } else {
        addColumn(path_, columns, printable(name.substr(group.size() + 1)),
                  columnOf(path_, name, data, *number));
      }
    }
  };
  addMembers(group, 1);
  return columns;
}

}  // namespace sph::readers

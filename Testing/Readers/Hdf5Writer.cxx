#include "Testing/Readers/Hdf5Writer.h"

#include "SPHHdf5.h"

#include <algorithm>
#include <cstdio>
#include <sstream>

namespace sph::readers::test {
namespace {

/// Closes the identifiers that it is given, the last first.
class Closer {
public:
  ~Closer() { std::for_each(ids_.rbegin(), ids_.rend(), H5Idec_ref); }
  hid_t operator()(hid_t id) { return ids_.emplace_back(id); }

private:
  std::vector<hid_t> ids_;
};

hid_t newType(const Hdf5Item& item) {
  if (item.kind == 's' || item.kind == 'v') {
    const hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, item.kind == 'v' ? H5T_VARIABLE : item.text.size() + 1);
    return type;
  }
  if (item.kind == 'n') {
    const hid_t type = H5Tcopy(H5T_IEEE_F64LE);
    H5Tset_fields(type, 20, 9, 11, 0, 9);
    H5Tset_precision(type, 21);
    H5Tset_size(type, 8);
    return type;
  }
  const std::map<char, hid_t> types = {{'b', H5T_STD_I8LE},  {'h', H5T_STD_I16LE}, {'i', H5T_STD_I32LE},
                                       {'l', H5T_STD_I64LE}, {'B', H5T_STD_U8LE},  {'H', H5T_STD_U16LE},
                                       {'I', H5T_STD_U32LE}, {'L', H5T_STD_U64LE}, {'f', H5T_IEEE_F32LE},
                                       {'F', H5T_IEEE_F32BE}};
  return H5Tcopy(types.count(item.kind) != 0 ? types.at(item.kind) : H5T_IEEE_F64LE);
}

void writeItem(hid_t file, const std::string& name, const Hdf5Item& item, double mostValues) {
  Closer own;
  const bool isText = item.kind == 's' || item.kind == 'v';
  const std::vector<hsize_t> shape(item.shape.begin(), isText ? item.shape.begin() : item.shape.end());
  const int rank = static_cast<int>(shape.size());
  double count = 1;
  for (const hsize_t extent : shape) {
    count *= static_cast<double>(extent);
  }
  std::vector<double> values(count <= mostValues && !item.values.empty() ? static_cast<std::size_t>(count)
                                                                         : 0);
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = item.values[i % item.values.size()];
  }
  const hid_t type = own(newType(item));
  const hid_t space = own(H5Screate_simple(rank, shape.data(), nullptr));
  const hid_t link = own(H5Pcreate(H5P_LINK_CREATE));
  H5Pset_create_intermediate_group(link, 1);
  const char* letters = item.text.c_str();
  const void* data = item.kind == 'v' ? static_cast<const void*>(&letters)
                     : isText         ? static_cast<const void*>(letters)
                                      : values.data();
  const bool hasData = isText || !values.empty();

  if (const std::size_t at = name.find('@'); at != std::string::npos) {
    const std::string group = name.substr(0, at);
    own(H5Gcreate2(file, group.c_str(), link, H5P_DEFAULT, H5P_DEFAULT));
    if (count <= mostValues) {
      const hid_t attribute = own(H5Acreate_by_name(file, group.c_str(), name.substr(at + 1).c_str(), type,
                                                    space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
      if (hasData) {
        H5Awrite(attribute, isText ? type : H5T_NATIVE_DOUBLE, data);
      }
    }
    return;
  }
  const hid_t creation = own(H5Pcreate(H5P_DATASET_CREATE));
  if (item.kind == 'z' && rank > 0 && count > 0) {
    std::vector<hsize_t> chunk = shape;
    chunk[0] = std::min<hsize_t>((chunk[0] + 2) / 3, 1 << 16);
    H5Pset_chunk(creation, rank, chunk.data());
    H5Pset_shuffle(creation);
    H5Pset_deflate(creation, 1);
    H5Pset_fletcher32(creation);
  } else if (item.kind == 'm') {
    H5Pset_virtual(creation, space, letters, name.c_str(), space);
  }
  const hid_t dataSet = own(H5Dcreate2(file, name.c_str(), type, space, link, creation, H5P_DEFAULT));
  if (hasData && item.kind != 'm') {
    H5Dwrite(dataSet, isText ? type : H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, data);
  }
}

}  // namespace

std::string writeHdf5(const std::string& path, const Hdf5Items& items, double mostValues) {
  std::remove(path.c_str());
  H5E_BEGIN_TRY {
    Closer own;
    const hid_t access = own(H5Pcreate(H5P_FILE_ACCESS));
#if H5_VERSION_GE(1, 14, 4)
    H5Pset_relax_file_integrity_checks(access, H5F_RFIC_UNUSUAL_NUM_UNUSED_NUMERIC_BITS);
#endif
    const hid_t file = own(H5Fcreate(path.c_str(), H5F_ACC_EXCL, H5P_DEFAULT, access));
    for (const auto& [name, item] : items) {
      writeItem(file, name, item, mostValues);
    }
  }
  H5E_END_TRY;
  return path;
}

std::string encode(const Hdf5Items& items) {
  std::ostringstream out;
  for (const auto& [name, item] : items) {
    out << name << '|' << item.kind << item.text << '|';
    for (const std::uint64_t extent : item.shape) {
      out << extent << ' ';
    }
    out << '|';
    for (const double value : item.values) {
      out << value << ' ';
    }
    out << '\n';
  }
  return out.str();
}

Hdf5Items decode(const std::string& text) {
  Hdf5Items items;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::array<std::string, 4> fields;
    std::istringstream parts(line);
    for (std::string& field : fields) {
      std::getline(parts, field, '|');
    }
    if (fields[1].empty()) {
      continue;
    }
    Hdf5Item item{fields[1][0], {}, {}, fields[1].substr(1)};
    if (item.kind == 'm') {
      item.text =
          item.text.size() % 2 == 0 ? "s.1.hdf5" : "absent";  // never a file outside the fuzzer's folder
    }
    std::istringstream shape(fields[2]), values(fields[3]);
    for (std::uint64_t extent = 0; item.shape.size() < 4 && shape >> extent;) {
      item.shape.push_back(extent);
    }
    for (std::string word; values >> word;) {
      item.values.push_back(std::strtod(word.c_str(), nullptr));
    }
    items[fields[0]] = item;
  }
  return items;
}

}  // namespace sph::readers::test

#pragma once

#include <algorithm>

#include "Readers/Column.h"
#include "SPHHdf5.h"

// The values of an HDF5 data set, and the few helpers that Hdf5File shares.

namespace sph::readers::hdf5 {

/// Owns an identifier of any kind. The library answers calls on a failed one with errors.
class Id {
public:
  explicit Id(hid_t id) : id_(id) {}
  Id(const Id&) = delete;
  Id& operator=(const Id&) = delete;
  ~Id() {
    if (id_ >= 0) {
      H5Idec_ref(id_);
    }
  }
  operator hid_t() const { return id_; }

private:
  hid_t id_;
};

/// A name that `get(buffer, size)` supplies in the library's manner.
template <typename Getter>
std::string nameFrom(Getter get) {
  std::string name(std::max<ssize_t>(get(nullptr, 0), 0), '\0');
  get(name.data(), name.size() + 1);
  return name;
}

/// The deepest cause of the last call's failure.
std::string lastHdf5Error();
std::vector<hsize_t> shapeOf(hid_t dataSet);

/// The library works on one thread. So all threads read plain arrays, and unpack gzipped ones, without it.
/// Returns false, with the library's `cause`, if the rows cannot be read.
bool readRows(hid_t dataSet, Number number, Rows rows, std::byte* out, std::string& cause);

}  // namespace sph::readers::hdf5

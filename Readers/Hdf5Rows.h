#pragma once

#include <algorithm>
#include <mutex>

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

/// Whoever calls the library holds one of these, since it is not made for threads. It also keeps the library
/// from printing its errors, and then gives ParaView's other readers their handler back.
class Turn {
public:
  Turn();
  ~Turn();

private:
  std::lock_guard<std::recursive_mutex> lock_;
  H5E_auto2_t handler_ = nullptr;
  void* data_ = nullptr;
};

/// Throws Error.
hid_t openHdf5(const std::string& path);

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

/// The values of `dataSet`, which is `name` in the file `path`. All threads read plain arrays, and unpack
/// gzipped ones, without the library.
Column columnOf(const std::string& path, const std::string& name, hid_t dataSet, Number number);

}  // namespace sph::readers::hdf5

#include "Readers/Hdf5Rows.h"

#include <libdeflate.h>

#include <atomic>
#include <cstring>
#include <filesystem>
#include <numeric>
#include <utility>

#include "Core/Parallel.h"
#include "Core/Platform/Bytes.h"
#include "Readers/BinaryFile.h"
#include "Readers/Format.h"

namespace sph::readers::hdf5 {
namespace {

/// Reads a chunk as it is stored. False if that fails, or if the chunk did not pass through all filters.
bool readPacked(hid_t dataSet, const hsize_t* corner, Bytes& chunk) {
  std::uint32_t skippedFilters = 0;
#if H5_VERSION_GE(2, 0, 0)
  std::size_t size = chunk.size();
  const herr_t status = H5Dread_chunk2(dataSet, H5P_DEFAULT, corner, &skippedFilters, chunk.begin(), &size);
#else
  const herr_t status = H5Dread_chunk(dataSet, H5P_DEFAULT, corner, &skippedFilters, chunk.begin());
#endif
  return status >= 0 && skippedFilters == 0;
}

hid_t memoryType(Number number) {
  const std::array types = {H5T_NATIVE_INT8,  H5T_NATIVE_UINT8,  H5T_NATIVE_INT16, H5T_NATIVE_UINT16,
                            H5T_NATIVE_INT32, H5T_NATIVE_UINT32, H5T_NATIVE_INT64, H5T_NATIVE_UINT64,
                            H5T_NATIVE_FLOAT, H5T_NATIVE_DOUBLE};
  return types.at(static_cast<std::size_t>(number));
}

/// How the chunks of a data set are packed, if they hold whole rows and gzip compresses them.
struct Packing {
  std::uint64_t rows = 0;  ///< of a chunk
  bool shuffled = false;
};

/// gzip has a checksum of its own, so a further one behind it is ignored.
std::optional<Packing> packingOf(hid_t creation, const std::vector<hsize_t>& shape) {
  std::vector<hsize_t> chunk(shape.size());
  if (H5Pget_chunk(creation, static_cast<int>(chunk.size()), chunk.data()) < 0 || chunk[0] == 0 ||
      !std::equal(chunk.begin() + 1, chunk.end(), shape.begin() + 1)) {
    return std::nullopt;
  }
  std::vector<H5Z_filter_t> filters;
  for (int index = 0; index < H5Pget_nfilters(creation); ++index) {
    filters.push_back(H5Pget_filter2(creation, index, nullptr, nullptr, nullptr, 0, nullptr, nullptr));
  }
  if (!filters.empty() && filters.back() == H5Z_FILTER_FLETCHER32) {
    filters.pop_back();
  }
  const bool shuffled = filters == std::vector{H5Z_FILTER_SHUFFLE, H5Z_FILTER_DEFLATE};
  return shuffled || filters == std::vector{H5Z_FILTER_DEFLATE} ? std::optional(Packing{chunk[0], shuffled})
                                                                : std::nullopt;
}

using Chunk = std::shared_ptr<const Bytes>;

/// Null if it is damaged.
Chunk inflated(const Bytes& packed, std::uint64_t rows, std::size_t rowBytes) {
  constexpr std::size_t greatestRatio = 1032;  // of the deflate format
  if (rows > greatestRatio * packed.size() / rowBytes) {
    return nullptr;
  }
  const auto chunk = std::make_shared<Bytes>(rows * rowBytes);
  const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  if (!inflater) {
    throw std::bad_alloc();
  }
  std::size_t used = 0;
  return libdeflate_zlib_decompress_ex(inflater.get(), packed.begin(), packed.size(), chunk->begin(),
                                       chunk->size(), &used, nullptr) == LIBDEFLATE_SUCCESS
             ? chunk
             : nullptr;
}

/// A shuffled chunk holds the first bytes of all numbers, then the second ones.
template <std::size_t Width>
void unshuffle(const std::byte* first, std::size_t plane, std::size_t count, std::byte* out) {
  for (std::size_t index = 0; index < count; ++index) {
    for (std::size_t byte = 0; byte < Width; ++byte) {
      out[index * Width + byte] = first[byte * plane + index];
    }
  }
}

/// Reads the rows of a data set. It opens the file for as long as it must, and asks the library only once
/// where plain rows lie.
class RowReader {
public:
  RowReader(std::string path, std::string name, Number number, std::vector<hsize_t> shape)
      : path_(std::move(path)),
        name_(std::move(name)),
        number_(number),
        shape_(std::move(shape)),
        components_(std::accumulate(shape_.begin() + 1, shape_.end(), hsize_t{1}, std::multiplies())),
        rowBytes_(components_ * byteCount(number)) {}

  std::size_t components() const { return components_; }

  void read(Rows rows, std::byte* out) {
    const Layout layout = currentLayout();
    if (layout.plain) {
      layout.plain->read(rows, out);
    } else if (!layout.packing || !readChunks(layout, rows, out)) {
      withDataSet([&](hid_t dataSet) { readByLibrary(dataSet, rows, out); });
    }
  }

private:
  /// With neither of the first two, the library has to convert, decode or find the values.
  struct Layout {
    std::optional<Column> plain;
    std::optional<Packing> packing;
    hsize_t storedBytes = 0;
  };

  void withDataSet(const std::function<void(hid_t)>& use) const {
    const Turn turn;
    const Id file(openHdf5(path_));
    const Id dataSet(H5Dopen2(file, name_.c_str(), H5P_DEFAULT));
    if (shapeOf(dataSet) != shape_) {
      failDamaged(path_, printable(name_) + " has changed since the file was opened");
    }
    use(dataSet);
  }

  Layout layoutOf(hid_t dataSet) const {
    const Id creation(H5Dget_create_plist(dataSet));
    if (components_ == 0 || H5Tequal(Id(H5Dget_type(dataSet)), memoryType(number_)) <= 0) {
      return {};
    }
    if (const haddr_t offset = H5Dget_offset(dataSet);
        offset != HADDR_UNDEF && H5Pget_external_count(creation) == 0) {
      // A link may have led to another file.
      const BinaryFile file(
          nameFrom([&](char* name, std::size_t size) { return H5Fget_name(dataSet, name, size); }));
      return {file.column(offset, number_, components_), {}};
    }
    return {{}, packingOf(creation, shape_), H5Dget_storage_size(dataSet)};
  }

  Layout currentLayout() {
    std::error_code ignored;
    const auto version = std::filesystem::last_write_time(path_, ignored);
    if (const std::lock_guard lock(mutex_); layout_ && version == version_) {
      return *layout_;
    }
    Layout layout;
    withDataSet([&](hid_t dataSet) { layout = layoutOf(dataSet); });
    const std::lock_guard lock(mutex_);
    layout_ = layout;
    version_ = version;
    kept_ = {};
    return layout;
  }

  void readByLibrary(hid_t dataSet, Rows rows, std::byte* out) const {
    std::vector<hsize_t> count = shape_, start(count.size(), 0);
    start[0] = rows.first;
    count[0] = rows.count;
    const Id source(H5Dget_space(dataSet));
    const Id target(H5Screate_simple(static_cast<int>(count.size()), count.data(), nullptr));
    if (H5Sselect_hyperslab(source, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr) < 0 ||
        H5Dread(dataSet, memoryType(number_), target, source, H5P_DEFAULT, out) < 0) {
      fail(path_, "has a data set " + printable(name_) + " that cannot be read: HDF5 reports \"" +
                      lastHdf5Error() + "\". Copy the file again, or install its compression filter.");
    }
  }

  /// The packed chunks from the row `top` on: enough to keep the threads busy, or none if one has a flaw.
  std::vector<Bytes> fetch(const Layout& layout, std::uint64_t top, std::uint64_t end) const {
    constexpr std::size_t batchBytes = 16 << 20;  // for each thread
    std::vector<Bytes> batch;
    withDataSet([&](hid_t dataSet) {
      std::vector<hsize_t> corner(shape_.size(), 0);
      corner[0] = top;
      for (std::size_t held = 0;
           corner[0] < end && (held < batchBytes * threadCount() || batch.size() % threadCount() != 0);
           corner[0] += layout.packing->rows) {
        hsize_t size = 0;
        if (H5Dget_chunk_storage_size(dataSet, corner.data(), &size) < 0 || size > layout.storedBytes ||
            !readPacked(dataSet, corner.data(), batch.emplace_back(size))) {
          batch.clear();
          return;
        }
        held += size;
      }
    });
    return batch;
  }

  /// Writes those of `rows` that lie in the chunk that starts at the row `top`.
  void copyRows(const Bytes& chunk, const Packing& packing, std::uint64_t top, Rows rows,
                std::byte* out) const {
    const std::uint64_t first = std::max(top, rows.first);
    const std::uint64_t count = std::min(top + packing.rows, rows.end()) - first;
    out += (first - rows.first) * rowBytes_;
    if (!packing.shuffled) {
      std::memcpy(out, &chunk[(first - top) * rowBytes_], count * rowBytes_);
      return;
    }
    visitNumber(number_, [&](auto number) {
      unshuffle<sizeof number>(&chunk[(first - top) * components_], packing.rows * components_,
                               count * components_, out);
    });
  }

  /// False for a chunk that is damaged, or for which a filter was left out.
  bool readChunks(const Layout& layout, Rows rows, std::byte* out) {
    const Packing& packing = *layout.packing;
    std::uint64_t top = rows.first / packing.rows * packing.rows;
    // Samples take a few rows of a chunk at a time, and the whole of it is read soon after.
    const bool isSample = rows.end() - top <= packing.rows &&
                          rows.count < std::min<std::uint64_t>(packing.rows, shape_[0] - top);
    if (const Chunk chunk = keptChunk(top, isSample)) {
      copyRows(*chunk, packing, top, rows, out);
      top += packing.rows;
    }
    std::atomic<bool> sound = true;
    while (sound && top < rows.end()) {
      std::vector<Bytes> batch = fetch(layout, top, rows.end());
      sound = !batch.empty();
      parallelFor(batch.size(), [&](std::size_t index) {
        const Chunk chunk = inflated(std::exchange(batch[index], Bytes()), packing.rows, rowBytes_);
        if (!chunk) {
          sound = false;
          return;
        }
        copyRows(*chunk, packing, top + index * packing.rows, rows, out);
        if (isSample) {
          const std::lock_guard lock(mutex_);
          kept_ = {top, chunk};
        }
      });
      top += batch.size() * packing.rows;
    }
    return sound;
  }

  Chunk keptChunk(std::uint64_t top, bool keepsIt) {
    const std::lock_guard lock(mutex_);
    return kept_.first != top ? nullptr : keepsIt ? kept_.second : std::move(kept_.second);
  }

  const std::string path_, name_;
  const Number number_;
  const std::vector<hsize_t> shape_;
  const std::size_t components_, rowBytes_;

  std::mutex mutex_;  ///< for all below
  std::optional<Layout> layout_;
  std::filesystem::file_time_type version_;
  std::pair<std::uint64_t, Chunk> kept_;  ///< with its first row
};

std::uint64_t grainOf(hid_t dataSet, const std::vector<hsize_t>& shape) {
  const Id creation(H5Dget_create_plist(dataSet));
  std::vector<hsize_t> chunk(shape.size(), 1);
  if (H5Pget_layout(creation) == H5D_VIRTUAL) {
    constexpr std::uint64_t swiftsChunk = 1 << 20;  // those of the parts are not known here
    return swiftsChunk;
  }
  if (H5Pget_nfilters(creation) > 0) {
    H5Pget_chunk(creation, static_cast<int>(chunk.size()), chunk.data());
  }
  return std::max<std::uint64_t>(chunk[0], 1);
}

std::recursive_mutex& libraryMutex() {
  static std::recursive_mutex mutex;
  return mutex;
}

}  // namespace

Turn::Turn() : lock_(libraryMutex()) {
  H5Eget_auto2(H5E_DEFAULT, &handler_, &data_);
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

Turn::~Turn() {
  H5Eset_auto2(H5E_DEFAULT, handler_, data_);
}

hid_t openHdf5(const std::string& path) {
  const BinaryFile readable(path);
  const Id access(H5Pcreate(H5P_FILE_ACCESS));
  H5Pset_file_locking(access, false, true);  // many cluster file systems have no locks
#if H5_VERSION_GE(1, 14, 4)
  // Until August 2024, SWIFT's lossy filters left most bits of a double unused, which the library takes for a
  // sign of damage. For this handle, `isSound` takes the place of that one check.
  H5Pset_relax_file_integrity_checks(access, H5F_RFIC_UNUSUAL_NUM_UNUSED_NUMERIC_BITS);
#endif
  const hid_t file = H5Fopen(path.c_str(), H5F_ACC_RDONLY, access);
  if (file < 0) {
    failDamaged(path, "HDF5 reports \"" + lastHdf5Error() + '"');
  }
  return file;
}

std::string lastHdf5Error() {
  std::string cause;
  const auto first = [](unsigned depth, const H5E_error2_t* error, void* out) -> herr_t {
    if (depth == 0 && error->desc != nullptr) {
      *static_cast<std::string*>(out) = printable(error->desc);
    }
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, first, &cause);
  return cause;
}

std::vector<hsize_t> shapeOf(hid_t dataSet) {
  const Id space(H5Dget_space(dataSet));
  std::vector<hsize_t> shape(std::max(H5Sget_simple_extent_ndims(space), 0));
  H5Sget_simple_extent_dims(space, shape.data(), nullptr);
  return shape;
}

Column columnOf(const std::string& path, const std::string& name, hid_t dataSet, Number number) {
  const std::vector<hsize_t> shape = shapeOf(dataSet);
  const auto reader = std::make_shared<RowReader>(path, name, number, shape);
  return {number,
          reader->components(),
          [reader](Rows rows, std::byte* out) { reader->read(rows, out); },
          {},
          grainOf(dataSet, shape)};
}

}  // namespace sph::readers::hdf5

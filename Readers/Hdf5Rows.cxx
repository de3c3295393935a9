#include "Readers/Hdf5Rows.h"

#include <zlib.h>

#include <atomic>
#include <cstring>
#include <numeric>

#include "Core/Parallel.h"
#include "Core/Platform/Bytes.h"
#include "Readers/BinaryFile.h"
#include "Readers/Format.h"

namespace sph::readers::hdf5 {
namespace {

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

/// Writes some rows of one chunk. A shuffled one holds the first bytes of all numbers, then the second ones.
bool unpack(const Bytes& packed, const Packing& packing, const Column& column, Rows rows, std::byte* out) {
  const std::size_t rowBytes = column.rowBytes();
  constexpr std::size_t greatestRatio = 1032;  // of the deflate format
  if (packing.rows > greatestRatio * packed.size() / rowBytes) {
    return false;
  }
  const Bytes chunk(packing.rows * rowBytes);
  if (uLongf size = chunk.size();
      uncompress(reinterpret_cast<Bytef*>(chunk.begin()), &size, reinterpret_cast<Bytef*>(packed.begin()),
                 packed.size()) != Z_OK ||
      size != chunk.size()) {
    return false;
  }
  if (!packing.shuffled) {
    std::memcpy(out, &chunk[rows.first * rowBytes], rows.count * rowBytes);
    return true;
  }
  visitNumber(column.type,
              [out, first = &chunk[rows.first * column.components], count = rows.count * column.components,
               plane = packing.rows * column.components](auto number) {
                for (std::size_t index = 0; index < count; ++index) {
                  for (std::size_t byte = 0; byte < sizeof number; ++byte) {
                    out[index * sizeof number + byte] = first[byte * plane + index];
                  }
                }
              });
  return true;
}

/// False for a chunk that is damaged, or for which a filter was left out.
bool readChunks(hid_t dataSet, const Packing& packing, const Column& column, Rows rows, std::byte* out) {
  constexpr std::size_t batchBytes = 16 << 20;  // of packed chunks, for each thread
  const std::uint64_t end = rows.first + rows.count;
  std::vector<hsize_t> corner = shapeOf(dataSet);
  std::fill(corner.begin(), corner.end(), 0);
  const hsize_t stored = H5Dget_storage_size(dataSet);
  std::atomic<bool> sound = true;
  for (corner[0] = rows.first / packing.rows * packing.rows; sound && corner[0] < end;) {
    const std::uint64_t start = corner[0];
    std::vector<Bytes> batch;
    for (std::size_t held = 0;
         corner[0] < end && (held < batchBytes * threadCount() || batch.size() % threadCount() != 0);
         corner[0] += packing.rows) {
      hsize_t size = 0;
      std::uint32_t skippedFilters = 0;
      if (H5Dget_chunk_storage_size(dataSet, corner.data(), &size) < 0 || size > stored ||
          H5Dread_chunk(dataSet, H5P_DEFAULT, corner.data(), &skippedFilters,
                        batch.emplace_back(size).begin()) < 0 ||
          skippedFilters != 0) {
        return false;
      }
      held += size;
    }
    parallelFor(batch.size(), [&](std::size_t index) {
      const std::uint64_t top = start + index * packing.rows, first = std::max(top, rows.first);
      if (!unpack(batch[index], packing, column, {first - top, std::min(top + packing.rows, end) - first},
                  out + (first - rows.first) * column.rowBytes())) {
        sound = false;
      }
    });
  }
  return sound;
}

/// False where the library has to convert, decode or find the values.
bool readOnAllThreads(hid_t dataSet, Number number, Rows rows, std::byte* out) {
  const Id creation(H5Dget_create_plist(dataSet));
  const std::vector<hsize_t> shape = shapeOf(dataSet);
  const std::size_t components =
      std::accumulate(shape.begin() + 1, shape.end(), hsize_t{1}, std::multiplies());
  if (components == 0 || H5Tequal(Id(H5Dget_type(dataSet)), memoryType(number)) <= 0) {
    return false;
  }
  if (const haddr_t offset = H5Dget_offset(dataSet);
      offset != HADDR_UNDEF && H5Pget_external_count(creation) == 0) {
    // A link may have led to another file.
    const BinaryFile file(
        nameFrom([&](char* name, std::size_t size) { return H5Fget_name(dataSet, name, size); }));
    file.column(offset, number, components).read(rows, out);
    return true;
  }
  const std::optional<Packing> packing = packingOf(creation, shape);
  return packing && readChunks(dataSet, *packing, {number, components, {}}, rows, out);
}

}  // namespace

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

bool readRows(hid_t dataSet, Number number, Rows rows, std::byte* out, std::string& cause) {
  if (readOnAllThreads(dataSet, number, rows, out)) {
    return true;
  }
  std::vector<hsize_t> count = shapeOf(dataSet), start(count.size(), 0);
  start[0] = rows.first;
  count[0] = rows.count;
  const Id source(H5Dget_space(dataSet));
  const Id target(H5Screate_simple(static_cast<int>(count.size()), count.data(), nullptr));
  if (H5Sselect_hyperslab(source, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr) < 0 ||
      H5Dread(dataSet, memoryType(number), target, source, H5P_DEFAULT, out) < 0) {
    cause = lastHdf5Error();
    return false;
  }
  return true;
}

}  // namespace sph::readers::hdf5

#include "Readers/BinaryFile.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>

#include "Core/Parallel.h"
#include "Core/Platform/Bytes.h"
#include "Readers/Format.h"

namespace sph::readers {

BinaryFile::BinaryFile(const std::string& path) : path_(path) {
  // This also refuses folders, and pipes, which would block.
  std::error_code error;
  size_ = std::filesystem::file_size(path, error);
  if (!error) {
    file_.reset(std::fopen(path.c_str(), "rb"));
    error.assign(file_ ? 0 : errno, std::generic_category());
  }
  if (error) {
    fail(path, "cannot be opened: " + error.message() + ". Give the path of a readable file.");
  }
}

bool BinaryFile::findByteOrder(std::uint64_t offset, std::uint32_t expected) {
  for (const bool swapped : {false, true}) {
    swapped_ = swapped;
    if (offset + 4 <= size_ && get<std::uint32_t>(offset) == expected) {
      return true;
    }
  }
  swapped_ = false;
  return false;
}

void BinaryFile::read(std::uint64_t offset, std::size_t size, void* out) const {
  if (offset > size_ || size > size_ - offset) {
    failDamaged(path_, "it ends after " + std::to_string(size_) + " bytes, where more must follow");
  }
  if (size > 0 && (fseeko(file_.get(), static_cast<off_t>(offset), SEEK_SET) != 0 ||
                   std::fread(out, 1, size, file_.get()) != size)) {
    failDamaged(path_, "reading failed at byte " + std::to_string(offset));
  }
}

std::string BinaryFile::text(std::uint64_t offset, std::size_t size) const {
  std::string text(size, '\0');
  read(offset, size, text.data());
  return text;
}

void BinaryFile::readNumber(std::uint64_t offset, std::size_t size, void* out) const {
  read(offset, size, out);
  if (swapped_) {
    swapBytes(static_cast<std::byte*>(out), size, size);
  }
}

double BinaryFile::getDouble(std::uint64_t offset, Number type) const {
  std::array<std::byte, 8> bytes{};
  readNumber(offset, byteCount(type), bytes.data());
  return toDouble(type, bytes.data());
}

Record BinaryFile::record(std::uint64_t offset, const std::string& what) const {
  if (offset + 4 > size_) {
    failDamaged(path_, "it ends before " + what);
  }
  const Record record{offset + 4, get<std::uint32_t>(offset)};
  // Fortran splits a record of over 2 GiB, and negates the length of its first piece.
  if (constexpr std::uint32_t firstPiece = 0x80000009; record.size == firstPiece && size_ > 1ULL << 31) {
    fail(path_, "has more than 2 GiB in " + what +
                    ", which is the limit. Write it with more MPI ranks, or as HDF5.");
  }
  if (record.end() > size_) {
    failDamaged(path_, what + " claims " + std::to_string(record.size) + " bytes, but the file ends " +
                           std::to_string(record.end() - size_) + " bytes too early");
  }
  if (get<std::uint32_t>(record.end() - 4) != record.size) {
    failDamaged(path_, "the lengths before and after " + what + " differ");
  }
  return record;
}

void BinaryFile::readRows(std::uint64_t offset, std::uint64_t count, std::size_t rowBytes, std::size_t stride,
                          std::byte* out) const {
  if (stride == rowBytes) {
    read(offset, count * rowBytes, out);
    return;
  }
  const Bytes rows((count - 1) * stride + rowBytes);
  read(offset, rows.size(), rows.begin());
  for (std::uint64_t row = 0; row < count; ++row) {
    std::memcpy(out + row * rowBytes, &rows[row * stride], rowBytes);
  }
}

Column BinaryFile::column(std::uint64_t offset, Number type, std::size_t components,
                          std::size_t stride) const {
  const std::size_t rowBytes = components * byteCount(type);
  const std::size_t step = stride == 0 ? rowBytes : stride;
  return {type, components,
          [path = path_, swapped = swapped_, offset, type, rowBytes, step](Rows rows, std::byte* out) {
            constexpr std::size_t batchBytes = 4
                                               << 20;  // a few large pages, so that threads seldom share one
            const std::uint64_t batch = batchBytes / std::max<std::size_t>(step, 1) + 1;
            parallelFor((rows.count + batch - 1) / batch, [&](std::size_t index) {
              const std::uint64_t done = index * batch, count = std::min(batch, rows.count - done);
              std::byte* next = out + done * rowBytes;
              BinaryFile(path).readRows(offset + (rows.first + done) * step, count, rowBytes, step, next);
              if (swapped) {
                swapBytes(next, count * rowBytes, byteCount(type));
              }
            });
          }};
}

}  // namespace sph::readers

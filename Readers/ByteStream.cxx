#include "Readers/ByteStream.h"

#include <zlib.h>

#include <algorithm>

#include "Readers/BinaryFile.h"
#include "Readers/Format.h"

namespace sph::readers {

namespace {

/// Each row has a position of its own, so rows pack far less than arrays can.
constexpr int ratioOfRows = 200;

}  // namespace

void checkUnpackedSize(const std::string& path, double packed, double unpacked, int ratio) {
  if (unpacked > 0x1p25 + ratio * packed) {
    fail(path, "unpacks to more than 32 MiB and " + std::to_string(ratio) +
                   " times its size, which is the limit. If you trust it, store it "
                   "without compression.");
  }
}

void ByteStream::Close::operator()(gzFile_s* file) const {
  gzclose(file);
}

ByteStream::ByteStream(const std::string& path)
    : path_(path), size_(BinaryFile(path).size()), file_(gzopen(path.c_str(), "rb")) {
  if (!file_) {
    fail(path, "cannot be opened. Give the path of a readable file.");
  }
}

double ByteStream::progress() const {
  return static_cast<double>(gzoffset(file_.get())) / static_cast<double>(std::max<std::uint64_t>(size_, 1));
}

std::uint64_t ByteStream::append(std::string& out, std::uint64_t size) {
  std::uint64_t done = 0;
  while (done < size) {
    const auto wanted = static_cast<int>(std::min<std::uint64_t>(size - done, 1 << 18));
    const std::size_t before = out.size();
    out.resize(before + wanted);
    const int count = gzread(file_.get(), &out[before], wanted);
    out.resize(before + std::max(count, 0));
    done += out.size() - before;
    // zlib reads ahead, and from 1.3.2 on it forgets at the next call that it met a cut end.
    int error = Z_OK;
    gzerror(file_.get(), &error);
    isCut_ = isCut_ || error == Z_BUF_ERROR;
    if (count < wanted) {
      if (isCut_ || error != Z_OK) {
        failDamaged(path_,
                    isCut_ ? "its compressed data end too early" : "its data cannot be read or unpacked");
      }
      break;
    }
    checkUnpackedSize(path_, static_cast<double>(gzoffset(file_.get())), static_cast<double>(offset_ + done),
                      ratioOfRows);
  }
  offset_ += done;
  return done;
}

std::string ByteStream::read(std::uint64_t size) {
  std::string bytes;
  append(bytes, size);
  return bytes;
}

void ByteStream::seek(std::uint64_t offset) {
  if (gzseek(file_.get(), static_cast<z_off_t>(offset), SEEK_SET) < 0) {
    failDamaged(path_, "reading failed at byte " + std::to_string(offset));
  }
  offset_ = offset;
}

}  // namespace sph::readers

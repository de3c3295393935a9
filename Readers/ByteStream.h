#pragma once

#include <cstdint>
#include <memory>
#include <string>

struct gzFile_s;

namespace sph::readers {

/// Throws Error if data unpack to more than `ratio` times their size, with a margin for small files. The
/// default is a little more than deflate can reach, as it nearly does with the arrays of a lattice.
void checkUnpackedSize(const std::string& path, double packed, double unpacked, int ratio = 1100);

/// A regular file's bytes from front to back, unpacked if it is gzipped. Failures throw Error.
class ByteStream {
public:
  explicit ByteStream(const std::string& path);

  const std::string& path() const { return path_; }
  /// The number of unpacked bytes that have been passed.
  std::uint64_t offset() const { return offset_; }
  /// The share of the file that has been passed.
  double progress() const;

  /// Appends `size` bytes, or as many as are left, and says how many. Memory grows only as they arrive.
  std::uint64_t append(std::string& out, std::uint64_t size);
  std::string read(std::uint64_t size);
  void seek(std::uint64_t offset);

private:
  struct Close {
    void operator()(gzFile_s* file) const;
  };

  std::string path_;
  std::uint64_t size_;
  std::unique_ptr<gzFile_s, Close> file_;
  std::uint64_t offset_ = 0;
  bool isCut_ = false;
};

}  // namespace sph::readers

#pragma once

#include <cstdio>
#include <memory>
#include <string>

#include "Readers/Column.h"

namespace sph::readers {

/// The contents of a Fortran record, without the length that stands before and after it.
struct Record {
  std::uint64_t offset = 0;
  std::uint64_t size = 0;

  /// Where the next record starts.
  std::uint64_t end() const { return offset + size + 4; }
};

/// A regular file, open for reading. Every read is checked against its size and throws Error.
class BinaryFile {
public:
  explicit BinaryFile(const std::string& path);

  const std::string& path() const { return path_; }
  std::uint64_t size() const { return size_; }

  /// Takes the byte order in which the 32-bit number at `offset` is `expected`. False if there is none.
  bool findByteOrder(std::uint64_t offset, std::uint32_t expected);
  void setBigEndian(bool bigEndian) { swapped_ = bigEndian != machineIsBigEndian; }

  void read(std::uint64_t offset, std::size_t size, void* out) const;
  std::string text(std::uint64_t offset, std::size_t size) const;

  /// Whether the file has `bytes` at its start.
  bool startsWith(std::string_view bytes) const {
    return size_ >= bytes.size() && text(0, bytes.size()) == bytes;
  }

  template <typename Value>
  Value get(std::uint64_t offset) const {
    Value value;
    readNumber(offset, sizeof value, &value);
    return value;
  }
  double getDouble(std::uint64_t offset, Number type) const;

  /// The record whose leading length is at `offset`. Messages call it `what`.
  Record record(std::uint64_t offset, const std::string& what) const;

  /// The array at `offset`, with rows `stride` bytes apart (0 if they touch). All threads read it.
  Column column(std::uint64_t offset, Number type, std::size_t components, std::size_t stride = 0) const;

private:
  void readNumber(std::uint64_t offset, std::size_t size, void* out) const;
  void readRows(std::uint64_t offset, std::uint64_t count, std::size_t rowBytes, std::size_t stride,
                std::byte* out) const;

  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  std::string path_;
  std::unique_ptr<std::FILE, Close> file_;
  std::uint64_t size_ = 0;
  bool swapped_ = false;
};

}  // namespace sph::readers

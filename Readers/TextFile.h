#pragma once

#include <optional>
#include <string_view>

#include "Readers/BinaryFile.h"

namespace sph::readers {

/// A number as C or Fortran writes it, in any locale.
std::optional<double> parseNumber(std::string_view word);
/// A whole number that is not negative.
std::optional<std::uint64_t> parseCount(std::string_view word);

/// A stream of words between blanks, commas and line ends, in ASCII, UTF-8 or marked UTF-16.
class TextFile {
public:
  explicit TextFile(const std::string& path);

  /// The next word, valid until the next call, or nothing at the end. Words are cut at 400 letters.
  std::string_view word();
  /// Passes up to `count` words and says how many there were.
  std::uint64_t skip(std::uint64_t count);
  /// Passes blanks and says whether the line ends there.
  bool atLineEnd();

  /// The numbers from here on, one to a row. Reading a word that is no number throws Error with its line.
  Column column() const;

private:
  /// The next letter, or -1 at the end.
  int peek() {
    return next_ < letters_.size() || refill() ? static_cast<unsigned char>(letters_[next_]) : -1;
  }
  bool refill();
  std::uint64_t offset() const { return start_ + next_ * letterBytes_; }
  void seek(std::uint64_t offset);
  double number();

  BinaryFile file_;
  std::size_t letterBytes_ = 1;
  bool bigEndian_ = false;
  std::uint64_t start_ = 0;  ///< where `letters_` starts in the file
  std::string letters_;
  std::size_t next_ = 0;
  std::string word_;
};

}  // namespace sph::readers

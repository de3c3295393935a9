#pragma once

#include "Readers/Column.h"
#include "Readers/Text/Fields.h"
#include "Readers/Text/TextStream.h"

namespace sph::readers {

/// A text file as a stream of words between blanks, commas and line ends.
class Words {
public:
  explicit Words(const std::string& path) : text_(path) {}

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
    const std::string_view letters = text_.ahead();
    return letters.empty() ? -1 : static_cast<unsigned char>(letters.front());
  }
  double number();

  TextStream text_;
  std::string word_;
};

}  // namespace sph::readers

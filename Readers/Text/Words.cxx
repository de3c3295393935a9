#include "Readers/Text/Words.h"

#include <algorithm>
#include <cstring>

#include "Readers/Format.h"

namespace sph::readers {
namespace {

constexpr std::size_t longestWord = 400;

bool isLineEnd(int letter) {
  return letter == '\n' || letter == '\r';
}
bool isBlank(int letter) {
  return letter == ' ' || letter == '\t' || letter == ',';
}
bool isSeparator(int letter) {
  return letter <= ',' && (isBlank(letter) || isLineEnd(letter));
}

}  // namespace

std::string_view Words::word() {
  while (isSeparator(peek())) {
    text_.advance(1);
  }
  word_.clear();
  // Each round takes what the buffer holds of the word.
  while (word_.size() < longestWord && peek() >= 0 && !isSeparator(peek())) {
    const std::string_view letters = text_.ahead().substr(0, longestWord - word_.size());
    const std::size_t length =
        std::find_if(letters.begin(), letters.end(), [](char letter) { return isSeparator(letter); }) -
        letters.begin();
    word_.append(letters.data(), length);
    text_.advance(length);
  }
  return word_;
}

std::uint64_t Words::skip(std::uint64_t count) {
  std::uint64_t skipped = 0;
  bool inWord = false;
  while (skipped < count && peek() >= 0) {
    const std::string_view letters = text_.ahead();
    std::size_t next = 0;
    for (; next < letters.size(); ++next) {
      const bool between = isSeparator(letters[next]);
      skipped += static_cast<unsigned>(inWord) & static_cast<unsigned>(between);
      inWord = !between;
      if (skipped == count) {
        break;
      }
    }
    text_.advance(next);
  }
  return skipped + (inWord ? 1 : 0);  // the end of the file ends a word too
}

bool Words::atLineEnd() {
  while (isBlank(peek())) {
    text_.advance(1);
  }
  return peek() < 0 || isLineEnd(peek());
}

double Words::number() {
  if (const auto value = parseNumber(word())) {
    return *value;
  }
  if (word_.empty()) {
    failDamaged(text_.path(), "it ends where more numbers must follow");
  }
  std::uint64_t line = 1;
  for (Words again(text_.path()); again.text_.place().offset < text_.place().offset && again.peek() >= 0;
       again.text_.advance(1)) {
    line += again.peek() == '\n' ? 1 : 0;
  }
  fail(text_.path(), "has \"" + printable(word_.substr(0, 40)) + "\" on line " + std::to_string(line) +
                         ", which is not a number. Correct that line.");
}

Column Words::column() const {
  return {Number::Float64, 1, [path = text_.path(), start = text_.place()](Rows rows, std::byte* out) {
            Words words(path);
            words.text_.seek(start);
            words.skip(rows.first);
            for (std::uint64_t row = 0; row < rows.count; ++row) {
              const double value = words.number();
              std::memcpy(out + row * sizeof value, &value, sizeof value);
            }
          }};
}

}  // namespace sph::readers

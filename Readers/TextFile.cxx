#include "Readers/TextFile.h"

#include <algorithm>
#include <charconv>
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

template <typename Value>
std::optional<Value> parseWhole(std::string_view word) {
  Value value{};
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  const bool whole = error == std::errc() && end == word.data() + word.size() && word.size() < longestWord;
  return whole ? std::optional(value) : std::nullopt;
}

}  // namespace

std::optional<double> parseNumber(std::string_view word) {
  if (const auto value = parseWhole<double>(word)) {
    return value;
  }
  std::string plain(word.substr(word.substr(0, 1) == "+" ? 1 : 0));
  std::replace_if(
      plain.begin(), plain.end(), [](char letter) { return letter == 'D' || letter == 'd'; }, 'e');
  return parseWhole<double>(plain);
}

std::optional<std::uint64_t> parseCount(std::string_view word) {
  return parseWhole<std::uint64_t>(word);
}

TextFile::TextFile(const std::string& path) : file_(path) {
  const std::string mark = file_.text(0, std::min<std::uint64_t>(3, file_.size()));
  bigEndian_ = mark.compare(0, 2, "\xFE\xFF") == 0;
  if (bigEndian_ || mark.compare(0, 2, "\xFF\xFE") == 0) {
    start_ = letterBytes_ = 2;
  } else if (mark == "\xEF\xBB\xBF") {
    start_ = 3;
  }
}

void TextFile::seek(std::uint64_t offset) {
  start_ = offset;
  next_ = 0;
  letters_.clear();
}

bool TextFile::refill() {
  seek(offset());
  const std::uint64_t left = file_.size() - std::min(start_, file_.size());
  const std::size_t count = std::min<std::uint64_t>(1 << 16, left / letterBytes_);
  if (count == 0) {
    return false;
  }
  letters_ = file_.text(start_, count * letterBytes_);
  if (letterBytes_ == 2) {
    const std::size_t low = bigEndian_ ? 1 : 0;
    for (std::size_t i = 0; i < count; ++i) {
      letters_[i] = letters_[2 * i + 1 - low] == 0 ? letters_[2 * i + low] : '?';
    }
    letters_.resize(count);
  }
  return true;
}

std::string_view TextFile::word() {
  while (isSeparator(peek())) {
    ++next_;
  }
  word_.clear();
  // Each round takes what the buffer holds of the word.
  while (word_.size() < longestWord && peek() >= 0 && !isSeparator(peek())) {
    const char* first = letters_.data() + next_;
    const char* limit = first + std::min(letters_.size() - next_, longestWord - word_.size());
    const char* last = std::find_if(first, limit, [](char letter) { return isSeparator(letter); });
    word_.append(first, last - first);
    next_ += last - first;
  }
  return word_;
}

std::uint64_t TextFile::skip(std::uint64_t count) {
  std::uint64_t skipped = 0;
  bool inWord = false;
  while (skipped < count && peek() >= 0) {
    const std::string_view letters = letters_;
    std::size_t next = next_;
    for (; next < letters.size(); ++next) {
      const bool between = isSeparator(letters[next]);
      skipped += static_cast<unsigned>(inWord) & static_cast<unsigned>(between);
      inWord = !between;
      if (skipped == count) {
        break;
      }
    }
    next_ = next;
  }
  return skipped + (inWord ? 1 : 0);  // the end of the file ends a word too
}

bool TextFile::atLineEnd() {
  while (isBlank(peek())) {
    ++next_;
  }
  return peek() < 0 || isLineEnd(peek());
}

double TextFile::number() {
  if (const auto value = parseNumber(word())) {
    return *value;
  }
  if (word_.empty()) {
    failDamaged(file_.path(), "it ends where more numbers must follow");
  }
  std::uint64_t line = 1;
  for (TextFile again(file_.path()); again.offset() < offset() && again.peek() >= 0; ++again.next_) {
    line += again.peek() == '\n' ? 1 : 0;
  }
  fail(file_.path(), "has \"" + printable(word_.substr(0, 40)) + "\" on line " + std::to_string(line) +
                         ", which is not a number. Correct that line.");
}

Column TextFile::column() const {
  return {Number::Float64, 1, [path = file_.path(), start = offset()](Rows rows, std::byte* out) {
            TextFile file(path);
            file.seek(start);
            file.skip(rows.first);
            for (std::uint64_t row = 0; row < rows.count; ++row) {
              const double value = file.number();
              std::memcpy(out + row * sizeof value, &value, sizeof value);
            }
          }};
}

}  // namespace sph::readers

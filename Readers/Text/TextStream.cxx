#include "Readers/Text/TextStream.h"

#include <algorithm>

#include "Core/Platform/Encodings.h"
#include "Readers/Format.h"

namespace sph::readers {
namespace {

using namespace std::string_view_literals;

/// UTF-16 without a mark shows by the zero half of each ASCII letter.
const char* unmarkedEncoding(const std::string& start) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) {
    zeros[i % 2] += start[i] == 0 ? 1 : 0;
  }
  if (std::min(zeros[0], zeros[1]) > 0 || zeros[0] + zeros[1] <= 1 + start.size() / 3) {
    return nullptr;
  }
  return zeros[0] == 0 ? "UTF-16LE" : "UTF-16BE";
}

}  // namespace

std::string asUtf8(std::string_view text) {
  std::string bytes(text), result;
  if (std::all_of(text.begin(), text.end(), [](char letter) { return (letter & 0x80) == 0; })) {
    return bytes;
  }
  if (decode("UTF-8", bytes, result) && bytes.empty()) {
    return result;
  }
  static const std::array<std::string, 256> letters = [] {
    std::array<std::string, 256> all;
    for (std::size_t code = 0; code < all.size(); ++code) {
      if (std::string byte(1, static_cast<char>(code)); !decode("CP1252", byte, all[code])) {
        all[code] = "\uFFFD";
      }
    }
    return all;
  }();
  result.clear();
  for (const unsigned char code : text) {
    result += letters[code];
  }
  return result;
}

TextStream::TextStream(const std::string& path) : bytes_(path) {
  constexpr std::array<std::pair<std::string_view, const char*>, 5> marks = {{{"\xEF\xBB\xBF", nullptr},
                                                                              {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                              {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                              {"\xFF\xFE", "UTF-16LE"},
                                                                              {"\xFE\xFF", "UTF-16BE"}}};
  const std::string start = bytes_.read(64);
  encoding_ = unmarkedEncoding(start);
  for (const auto& [mark, encoding] : marks) {
    if (start.rfind(mark, 0) == 0) {
      markBytes_ = mark.size();
      encoding_ = encoding;
      break;
    }
  }
  (encoding_ != nullptr ? undecoded_ : text_) = start.substr(markBytes_);
  refill();
}

void TextStream::seek(Place place) {
  if (place.offset < start_ || (encoding_ == nullptr && place.offset > start_ + text_.size())) {
    start_ = encoding_ != nullptr ? 0 : place.offset;
    bytes_.seek(markBytes_ + start_);
    undecoded_.clear();
    text_.clear();
  }
  do {
    next_ = std::min<std::uint64_t>(place.offset - start_, text_.size());
  } while (start_ + next_ < place.offset && refill());
  nextFeed_ = 0;
  line_ = place.line;
}

bool TextStream::refill() {
  constexpr std::size_t chunk = 1 << 16;
  text_.erase(0, next_);
  start_ += next_;
  next_ = nextFeed_ = 0;
  const std::size_t before = text_.size();
  if (encoding_ == nullptr) {
    return bytes_.append(text_, chunk) > 0;
  }
  const bool ended = bytes_.append(undecoded_, chunk) < chunk;
  if (!decode(encoding_, undecoded_, text_) || (ended && !undecoded_.empty())) {
    fail(path(), std::string("is not valid ") + encoding_ + ". Save it as UTF-8.");
  }
  return text_.size() > before;
}

std::optional<std::string_view> TextStream::line() {
  for (bool ended = false;; ended = !refill()) {
    const std::string_view text = text_;
    nextFeed_ = std::min(text.find('\n', std::max(next_, nextFeed_)), text.size());
    const std::size_t end = std::min(text.substr(0, nextFeed_).find('\r', next_), nextFeed_);
    if (end - next_ > longestLine) {
      fail(path(), "has more than 1 MiB on line " + std::to_string(line_ + 1) +
                       ", which is the limit. Write one row to a line.");
    }
    // A line feed may yet follow a carriage return that ends the buffer.
    if (!ended && end + 1 >= text.size()) {
      continue;
    }
    if (next_ == text.size()) {
      return std::nullopt;
    }
    const std::string_view line = text.substr(next_, end - next_);
    next_ = std::min(end + (text.substr(end, 2) == "\r\n" ? 2 : 1), text.size());
    ++line_;
    return line;
  }
}

}  // namespace sph::readers

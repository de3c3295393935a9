#pragma once

#include <optional>
#include <string_view>

#include "Readers/ByteStream.h"

namespace sph::readers {

/// `text` if it is UTF-8, else its reading as Windows-1252.
std::string asUtf8(std::string_view text);

/// A text file, gzipped or not, as lines or in chunks. UTF-16 and UTF-32 become UTF-8. All other encodings
/// pass as they are, since they agree on digits and separators.
class TextStream {
public:
  static constexpr std::size_t longestLine = 1 << 20;

  /// A place that `seek` can return to.
  struct Place {
    std::uint64_t offset = 0;
    std::uint64_t line = 0;
  };

  explicit TextStream(const std::string& path);

  const std::string& path() const { return bytes_.path(); }
  double progress() const { return bytes_.progress(); }
  Place place() const { return {start_ + next_, line_}; }
  void seek(Place place);

  /// The next line without its end, valid until the next call. Throws Error beyond `longestLine`.
  std::optional<std::string_view> line();
  /// The number of the last line, from 1.
  std::uint64_t lineNumber() const { return line_; }

  /// Some of the text that follows, and none only at the end. Text that is taken so is not counted in lines.
  std::string_view ahead() {
    if (next_ == text_.size()) {
      refill();
    }
    return std::string_view(text_).substr(next_);
  }
  void advance(std::size_t count) { next_ += count; }

private:
  /// Drops what has been passed, and adds more. False at the end.
  bool refill();

  ByteStream bytes_;
  const char* encoding_ = nullptr;  ///< null if the bytes need no decoding
  std::size_t markBytes_ = 0;
  std::string undecoded_, text_;
  std::uint64_t start_ = 0;  ///< the offset of `text_` in the decoded file
  std::size_t next_ = 0;
  std::size_t nextFeed_ = 0;  ///< no line feed lies between `next_` and this
  std::uint64_t line_ = 0;
};

}  // namespace sph::readers

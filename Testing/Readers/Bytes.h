#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <string>

namespace sph::readers::test {

/// What a binary file is put together in. It assumes a little-endian machine.
struct Bytes {
  bool bigEndian = false;
  std::string data = {};

  template <typename Value>
  Bytes& put(Value value) {
    char bytes[sizeof value];
    std::memcpy(bytes, &value, sizeof value);
    if (bigEndian) {
      std::reverse(bytes, bytes + sizeof value);
    }
    data.append(bytes, sizeof value);
    return *this;
  }
  Bytes& real(double value, bool wide) { return wide ? put(value) : put(static_cast<float>(value)); }
  Bytes& text(std::string text, std::size_t width) {
    text.resize(width, ' ');
    data += text;
    return *this;
  }
  void record(const Bytes& contents) {
    put<std::uint32_t>(contents.data.size()).data += contents.data;
    put<std::uint32_t>(contents.data.size());
  }
  Bytes fresh() const { return {bigEndian}; }
};

}  // namespace sph::readers::test

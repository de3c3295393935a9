#include "Core/Platform/Encodings.h"

#include <iconv.h>

#include <cerrno>
#include <cstdint>

namespace sph {

bool decode(const char* encoding, std::string& bytes, std::string& text) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    return false;
  }
  std::size_t unread = bytes.size(), room = 3 * bytes.size();
  text.resize(text.size() + room);
  char* input = bytes.data();
  char* output = text.data() + text.size() - room;
  const bool valid =
      iconv(converter, &input, &unread, &output, &room) != static_cast<std::size_t>(-1) || errno == EINVAL;
  iconv_close(converter);
  text.resize(text.size() - room);
  bytes.erase(0, bytes.size() - unread);
  return valid;
}

}  // namespace sph

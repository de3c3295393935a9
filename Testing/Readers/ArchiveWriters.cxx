#define ZLIB_CONST
#include <zlib.h>

#include "Testing/Readers/Bytes.h"
#include "Testing/Readers/FormatWriters.h"

namespace sph::readers::test {
namespace {

std::string deflatedBytes(const std::string& bytes, int windowBits) {
  z_stream stream{};
  deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, windowBits, 8, Z_DEFAULT_STRATEGY);
  std::string out(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = bytes.size();
  stream.next_out = reinterpret_cast<Bytef*>(out.data());
  stream.avail_out = out.size();
  deflate(&stream, Z_FINISH);
  out.resize(stream.total_out);
  deflateEnd(&stream);
  return out;
}

}  // namespace

std::string gzipped(const std::string& bytes) {
  return deflatedBytes(bytes, 31);
}

std::string zipped(const std::map<std::string, std::string>& members, bool deflated) {
  using Short = std::uint16_t;
  using Long = std::uint32_t;
  Bytes out, directory;
  for (const auto& [name, bytes] : members) {
    const std::string stored = deflated ? deflatedBytes(bytes, -15) : bytes;
    Bytes entry;
    entry.put<Short>(20).put<Short>(0).put<Short>(deflated ? 8 : 0).put<Long>(0);
    entry.put<Long>(crc32(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
    entry.put<Long>(stored.size()).put<Long>(bytes.size()).put<Short>(name.size()).put<Short>(0);
    directory.put<Long>(0x02014B50).put<Short>(20).data += entry.data + std::string(10, '\0');
    directory.put<Long>(out.data.size()).data += name;
    out.put<Long>(0x04034B50).data.append(entry.data).append(name).append(stored);
  }
  const std::size_t start = out.data.size();
  out.data += directory.data;
  out.put<Long>(0x06054B50).put<Long>(0).put<Short>(members.size()).put<Short>(members.size());
  return out.put<Long>(directory.data.size()).put<Long>(start).put<Short>(0).data;
}

}  // namespace sph::readers::test

// The table file's format, which docs/tables.md describes.

#include <zlib.h>

#include <cstdint>
#include <cstring>
#include <utility>

#include "Core/Error.h"
#include "Core/Tables/KernelTable.h"
#include "Core/Tables/SmallFile.h"

namespace sph {
namespace {

constexpr std::string_view signature = "SPHTABLE";
constexpr std::size_t formatVersion = 1;
constexpr std::size_t countSize = 4;
constexpr std::size_t headerSize = signature.size() + 2 * countSize;
constexpr int maxMebibytes = 4;  // More than the largest kernel with every configuration.

std::size_t checksum(std::string_view bytes) {
  return crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

/// Takes little-endian fields from the front of some bytes, and throws `Error` at their end.
class FieldReader {
public:
  explicit FieldReader(std::string_view bytes) : rest_(bytes) {}

  bool atEnd() const { return rest_.empty(); }

  std::string_view text(std::size_t length) {
    if (length > rest_.size()) {
      throw Error("it ends in the middle of a field");
    }
    const std::string_view front = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return front;
  }

  std::size_t count() { return word(countSize); }

  double number() {
    const std::uint64_t bits = word(sizeof(double));
    double value = 0;
    std::memcpy(&value, &bits, sizeof value);
    return value;
  }

private:
  std::uint64_t word(std::size_t size) {
    const std::string_view bytes = text(size);
    std::uint64_t value = 0;
    for (std::size_t index = 0; index < size; ++index) {
      value |= std::uint64_t{static_cast<unsigned char>(bytes[index])} << (8 * index);
    }
    return value;
  }

  std::string_view rest_;
};

void appendWord(std::string& bytes, std::uint64_t value, std::size_t size) {
  for (std::size_t index = 0; index < size; ++index) {
    bytes.push_back(static_cast<char>(value >> (8 * index)));
  }
}

void appendCount(std::string& bytes, std::size_t count) {
  appendWord(bytes, count, countSize);
}

void appendNumber(std::string& bytes, double number) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &number, sizeof bits);
  appendWord(bytes, bits, sizeof bits);
}

// Lists grow as their items are read, so a false count cannot claim more memory than the file's bytes back.
Kernel parseKernel(FieldReader& fields) {
  std::string name(fields.text(fields.count()));
  const double supportFactor = fields.number();
  std::vector<KernelPiece> shape;
  for (std::size_t pieces = fields.count(); pieces > 0; --pieces) {
    KernelPiece& piece = shape.emplace_back();
    piece.end = fields.number();
    for (std::size_t terms = fields.count(); terms > 0; --terms) {
      piece.coefficients.push_back(fields.number());
    }
  }
  return {std::move(name), supportFactor, std::move(shape)};
}

OptimalKnots parseKnots(FieldReader& fields) {
  OptimalKnots knots;
  knots.pieces = static_cast<int>(fields.count());
  knots.order = static_cast<int>(fields.count());
  knots.error = fields.number();
  for (std::size_t distances = fields.count(); distances > 0; --distances) {
    const double inner = fields.number();
    knots.fractions.push_back({inner, knots.pieces > 2 ? fields.number() : 0});
  }
  return knots;
}

/// Checks the length and the checksum, and returns what lies between header and checksum.
std::string_view verifiedBody(std::string_view bytes) {
  if (bytes.size() < headerSize + countSize) {
    throw Error("it is truncated to " + std::to_string(bytes.size()) + " bytes");
  }
  const std::size_t length = FieldReader(bytes.substr(headerSize - countSize)).count();
  if (length != bytes.size()) {
    throw Error(std::string(bytes.size() < length ? "it is truncated, with " : "it is too long, with ") +
                std::to_string(bytes.size()) + " bytes in place of " + std::to_string(length));
  }
  const std::string_view covered = bytes.substr(0, length - countSize);
  if (FieldReader(bytes.substr(covered.size())).count() != checksum(covered)) {
    throw Error("its checksum does not match");
  }
  return covered.substr(headerSize);
}

std::shared_ptr<const KernelTable> parseBody(std::string_view body) {
  FieldReader fields(body);
  Kernel kernel = parseKernel(fields);
  std::vector<OptimalKnots> configurations;
  for (std::size_t count = fields.count(); count > 0; --count) {
    configurations.push_back(parseKnots(fields));
  }
  if (!fields.atEnd()) {
    throw Error("bytes follow its last configuration");
  }
  return std::make_shared<const KernelTable>(std::move(kernel), std::move(configurations));
}

}  // namespace

std::shared_ptr<const KernelTable> parseTable(std::string_view bytes, const std::string& source) {
  const std::string quoted = '"' + source + '"';
  if (bytes.substr(0, signature.size()) != signature.substr(0, bytes.size())) {
    throw Error(quoted + " is not a kernel table. Choose a file written by sph-lut-generator.");
  }
  if (bytes.size() >= headerSize) {
    const std::size_t version = FieldReader(bytes.substr(signature.size())).count();
    if (version != formatVersion) {
      throw Error("the kernel table " + quoted + " has format version " + std::to_string(version) +
                  ", and this SPHVolume reads version " + std::to_string(formatVersion) +
                  ". Write it again with this release's sph-lut-generator.");
    }
  }
  try {
    return parseBody(verifiedBody(bytes));
  } catch (const Error& error) {
    throw Error("the kernel table " + quoted + " is damaged: " + error.what() +
                ". Copy it again, or write it again with sph-lut-generator.");
  }
}

std::shared_ptr<const KernelTable> readTable(const std::string& path) {
  std::string bytes;
  try {
    bytes = readSmallFile(path, maxMebibytes);
  } catch (const Error& error) {
    throw Error("cannot read the kernel table \"" + path + "\": " + error.what() +
                ". Choose a file written by sph-lut-generator.");
  }
  return parseTable(bytes, path);
}

std::string serializeTable(const KernelTable& table) {
  const Kernel& kernel = table.kernel();
  std::string body;
  appendCount(body, kernel.name().size());
  body += kernel.name();
  appendNumber(body, kernel.supportFactor());
  appendCount(body, kernel.shape().size());
  for (const KernelPiece& piece : kernel.shape()) {
    appendNumber(body, piece.end);
    appendCount(body, piece.coefficients.size());
    for (const double coefficient : piece.coefficients) {
      appendNumber(body, coefficient);
    }
  }
  appendCount(body, table.configurations().size());
  for (const OptimalKnots& knots : table.configurations()) {
    appendCount(body, knots.pieces);
    appendCount(body, knots.order);
    appendNumber(body, knots.error);
    appendCount(body, knots.fractions.size());
    for (const auto& [inner, outer] : knots.fractions) {
      appendNumber(body, inner);
      if (knots.pieces > 2) {
        appendNumber(body, outer);
      }
    }
  }

  std::string bytes(signature);
  appendCount(bytes, formatVersion);
  appendCount(bytes, headerSize + body.size() + countSize);
  bytes += body;
  appendCount(bytes, checksum(bytes));
  return bytes;
}

}  // namespace sph

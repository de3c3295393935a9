#include "Testing/Tables/TableFuzzer.h"

#include <zlib.h>

#include <cmath>
#include <cstdlib>

#include "Core/Error.h"
#include "Core/Tables/KernelTable.h"

namespace sph {
namespace {

void exercise(const std::string& bytes) {
  try {
    const auto table = parseTable(bytes, "input");
    const OptimalKnots& knots = table->configurations()[bytes.size() % table->configurations().size()];
    // Small errors call for many rows, which take long and run no other code.
    const Kernel& kernel = table->kernel();
    if (knots.error * kernel.norm() < 1e-4 * kernel.squaredDistanceSlopeNorm()) {
      return;
    }
    const Profile profile = bytes.back() % 2 == 0 ? Profile::Value : Profile::Gradient;
    const LookupTable lookup = makeLookupTable(*table, knots.pieces, knots.order, profile);
    for (std::size_t index = 0; index < lookup.rows.size(); ++index) {
      const float number = lookup.rows[index];
      const bool isPosition = index % lookup.knotLength() == 0;
      if (isPosition ? !(number > 0 && number <= 1) : !std::isfinite(number)) {
        std::abort();
      }
    }
  } catch (const Error&) {
    // A refusal is a correct answer.
  }
}

}  // namespace

std::string reseal(std::string bytes) {
  const auto store = [&bytes](std::size_t offset, std::size_t value) {
    for (std::size_t index = 0; index < 4; ++index) {
      bytes[offset + index] = static_cast<char>(value >> (8 * index));
    }
  };
  if (bytes.size() >= 20) {
    store(12, bytes.size());
    store(bytes.size() - 4, crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size() - 4));
  }
  return bytes;
}

}  // namespace sph

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  const std::string resealed = sph::reseal(bytes);
  sph::exercise(bytes);
  if (resealed != bytes) {
    sph::exercise(resealed);
  }
  return 0;
}

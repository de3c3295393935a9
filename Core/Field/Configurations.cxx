#include "Core/Field/Configurations.h"

#include <optional>
#include <sstream>

#include "Core/Error.h"
#include "Core/Tables/KernelTable.h"
#include "Core/Tables/LookupTable.h"

namespace sph {
namespace {

bool allows(const Configuration& wanted, const Configuration& candidate) {
  const auto matches = [](int want, int have) { return want == 0 || want == have; };
  return matches(wanted.pieces, candidate.pieces) && matches(wanted.order, candidate.order) &&
         matches(wanted.integerBits, candidate.integerBits);
}

}  // namespace

double relativeCost(const Configuration& configuration) {
  // Integers of 32 and 64 bits are vectorised, and wider ones are not.
  const int bits = configuration.integerBits;
  const double width = bits == 32 ? 0.6 : bits == 64 ? 1 : bits == 96 ? 14 : 15;
  return width * (configuration.pieces + 1) * (configuration.order + 1) * (configuration.order + 2) / 100;
}

std::vector<Configuration> allConfigurations(const KernelTable& table) {
  std::vector<Configuration> all;
  for (int pieces = 1; pieces <= maxPieces; ++pieces) {
    for (int order = 1; order <= maxOrder; ++order) {
      for (const int bits : {32, 64, 96, 128}) {
        if (table.has(pieces, order)) {
          all.push_back({pieces, order, bits});
        }
      }
    }
  }
  std::stable_sort(all.begin(), all.end(),
                   [](const auto& a, const auto& b) { return relativeCost(a) < relativeCost(b); });
  return all;
}

Quantization chooseQuantization(const Census& census, const FieldSettings& settings) {
  std::optional<Quantization> best;
  for (const Configuration& candidate : allConfigurations(*settings.table)) {
    if (!allows(settings.configuration, candidate)) {
      continue;
    }
    Quantization next = quantize(census, settings, candidate);
    if (next.guardedError() <= settings.targetError && !next.mayOverflow) {
      return next;
    }
    // A dearer configuration has to earn its cost.
    if (!best || (best->mayOverflow && !next.mayOverflow) ||
        next.guardedError() < 0.8 * best->guardedError()) {
      best = std::move(next);
    }
  }
  if (!best) {
    std::ostringstream message;
    message << "the table of the kernel \"" << settings.table->kernel().name()
            << "\" has no entry for Pieces " << settings.configuration.pieces << ", Order "
            << settings.configuration.order << " and Integer Bits " << settings.configuration.integerBits
            << ". Pieces runs from 1 to " << maxPieces << ", Order from 1 to " << maxOrder
            << " (from 2 with one piece), and the widths are 32, 64, 96 and 128. Set them to 0 to have them "
               "chosen.";
    throw Error(message.str());
  }
  return *best;
}

}  // namespace sph

#include "Core/Field/Quantization.h"

#include "Core/Tables/KernelTable.h"

namespace sph {
namespace {

/// The smallest particle of an octave spans this many cells with its radius.
constexpr double cellsPerRadius = 6;

/// a_max over the bound on a sum. It leaves room for rounding, until Q is so large that the user is warned.
constexpr double headroom = 1.5;

/// The share of order d in Q, for a support radius of 1.
double orderWeight(int d) {
  return 2.0 / ((2 * d + 1) * (2 * d + 3));
}

double largestError(const Kernel& kernel, int order, const BandQuanta& quanta, const Scale& particle) {
  double error = 0;
  for (int sum = 0; sum < maxSums; ++sum) {
    if (particle.peaks[sum] > 0) {
      error = std::max(error, quantizationError(kernel, order, {quanta.length, quanta.value[sum]},
                                                particle.radius, particle.peaks[sum]));
    }
  }
  return error;
}

/// The paper's rules: the value quanta from a_max, then the length quantum for the hardest of the sums.
BandQuanta idealQuanta(const PerSum& bound, const Scale& representative, const FieldSettings& settings,
                       const Configuration& configuration) {
  const Kernel& kernel = settings.table->kernel();
  const double largestInteger = std::ldexp(1.0, configuration.integerBits - 1) - 1;
  BandQuanta quanta;
  quanta.representative = representative;
  for (int sum = 0; sum < maxSums; ++sum) {
    quanta.largest[sum] = headroom * bound[sum];
  }
  if (settings.manualQuanta.value > 0) {
    quanta.largest[0] = settings.manualQuanta.value * largestInteger;
  } else if (settings.varianceRatio > 0 && representative.peaks[0] > 0) {
    const double amplitude = representative.peaks[0] * std::pow(settings.supportFactor, 3) / kernel(0);
    quanta.largest[0] = settings.varianceRatio * amplitude;
  }
  for (int sum = 0; sum < maxSums; ++sum) {
    quanta.value[sum] = quanta.largest[sum] / largestInteger;
    if (representative.peaks[sum] > 0) {
      quanta.length =
          std::max(quanta.length, bestLengthQuantum(kernel, configuration.order, quanta.value[sum],
                                                    representative.radius, representative.peaks[sum]));
    }
  }
  return quanta;
}

/// Each band's length quantum is rounded so that a whole number of them fill its cell.
void quantizeEachBand(const Census& census, const FieldSettings& settings, Quantization& result) {
  result.baseCell = infinity;
  for (const BandSummary& band : census.bands) {
    result.baseCell = std::min(result.baseCell, band.smallestRadius / cellsPerRadius);
  }
  for (const BandSummary& band : census.bands) {
    BandQuanta quanta = idealQuanta(band.bound, band.representative, settings, result.configuration);
    quanta.level = BandRule::octave(band.key);
    const double cell = std::ldexp(result.baseCell, quanta.level);
    quanta.quantaPerCell =
        static_cast<int>(std::clamp(std::round(cell / quanta.length), 1.0, double{maxQuantaPerCell}));
    quanta.length = cell / quanta.quantaPerCell;
    result.bands.push_back(quanta);
  }
}

/// The one length quantum stays as it is, and the cells are its powers of two.
void quantizeGlobally(const Census& census, const FieldSettings& settings, Quantization& result) {
  PerSum bound{};
  double longestCell = 0;
  for (const BandSummary& band : census.bands) {
    for (int sum = 0; sum < maxSums; ++sum) {
      bound[sum] += band.bound[sum];
    }
    longestCell = std::max(longestCell, band.smallestRadius / cellsPerRadius);
  }
  BandQuanta quanta = idealQuanta(bound, census.whole.representative, settings, result.configuration);
  if (settings.manualQuanta.length > 0) {
    quanta.length = settings.manualQuanta.length;
  }
  quanta.length = std::max(quanta.length, longestCell / maxQuantaPerCell);
  result.baseCell = quanta.length;
  for (const BandSummary& band : census.bands) {
    quanta.level = std::max(0, std::ilogb(band.smallestRadius / cellsPerRadius / quanta.length));
    quanta.quantaPerCell = 1 << quanta.level;
    result.bands.push_back(quanta);
  }
}

}  // namespace

double quantizationError(const Kernel& kernel, int order, const Quanta& quanta, double radius, double peak) {
  const double length = quanta.length / radius;
  double coefficientQuantum = quanta.value * kernel(0) / peak;
  double sum = std::pow(kernel.slopeNorm() * length, 2);
  for (int d = 0; d <= order; ++d, coefficientQuantum /= length) {
    sum += orderWeight(d) * coefficientQuantum * coefficientQuantum;
  }
  return std::sqrt(sum) / (4 * kernel.norm());
}

double bestLengthQuantum(const Kernel& kernel, int order, double valueQuantum, double radius, double peak) {
  // Q squared is convex in the length quantum, so bisect on the sign of its derivative.
  double low = 1e-40;
  double high = 1e10;
  for (int step = 0; step < 64; ++step) {
    const double length = std::sqrt(low * high);
    double coefficientQuantum = valueQuantum * kernel(0) / peak;
    double slope = std::pow(kernel.slopeNorm() * length, 2);
    for (int d = 1; d <= order; ++d) {
      coefficientQuantum /= length;
      slope -= d * orderWeight(d) * coefficientQuantum * coefficientQuantum;
    }
    (slope > 0 ? high : low) = length;
  }
  return high * radius;
}

// The measured rounding error of a lone particle is up to 8 times Q, and more where an odd number of pieces
// magnifies the rounding of high orders. Sums of many particles average most of that 8 away, but 32-bit
// integers work at their limit, and have to afford it.
double Quantization::guardedQuantizationError() const {
  const auto [pieces, order, bits] = configuration;
  const double magnification = pieces == 1 && order >= 4   ? (order == 6 ? 40 : 3)
                               : pieces == 3 && order == 6 ? 3
                                                           : 1;
  return (bits == 32 ? 8 : 1) * magnification * worstError;
}

Quantization quantize(const Census& census, const FieldSettings& settings,
                      const Configuration& configuration) {
  Quantization result;
  result.configuration = configuration;
  result.approximationError = settings.table->approximationError(configuration.pieces, configuration.order);
  if (census.bands.empty()) {
    return result;
  }
  (usesGlobalQuanta(settings) ? quantizeGlobally : quantizeEachBand)(census, settings, result);

  const Kernel& kernel = settings.table->kernel();
  for (std::size_t i = 0; i < census.bands.size(); ++i) {
    const BandSummary& band = census.bands[i];
    BandQuanta& quanta = result.bands[i];
    quanta.error = largestError(kernel, configuration.order, quanta, quanta.representative);
    // Q is convex in the radius, so it is largest at one end of the band.
    quanta.worstError = std::max(
        largestError(kernel, configuration.order, quanta, band.weakest),
        largestError(kernel, configuration.order, quanta, {band.smallestRadius, band.weakest.peaks}));
    result.error = std::max(result.error, quanta.error);
    result.worstError = std::max(result.worstError, quanta.worstError);
    result.mayOverflow = result.mayOverflow || quanta.largest[0] < band.bound[0];
  }
  return result;
}

}  // namespace sph

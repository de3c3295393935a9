#include "Core/Analysis/ErrorEstimate.h"

#include "Core/Field/Configurations.h"
#include "Core/Field/Periodic.h"
#include "Core/Parallel.h"
#include "Core/Random.h"
#include "Core/Tables/KernelTable.h"

namespace sph {
namespace {

constexpr std::size_t measuredRays = 2048;
constexpr int segmentsPerRay = 64;

/// A ray in a random direction through a random point of a particle's silhouette, as long as its support.
Line rayThrough(const Particle& particle, Random& random) {
  const double height = 2 * random.uniform() - 1;
  const double longitude = 2 * pi * random.uniform();
  const double miss = std::sqrt(random.uniform());
  const double turn = 2 * pi * random.uniform();
  const Vector east{-std::sin(longitude), std::cos(longitude), 0};
  const Vector direction = std::sqrt(1 - height * height) * Vector{east.y, -east.x, 0} + Vector{0, 0, height};
  const Vector across = miss * (std::cos(turn) * east + std::sin(turn) * cross(direction, east));
  return lineBetween(particle.position + particle.radius * (across - direction),
                     particle.position + particle.radius * (across + direction), segmentsPerRay);
}

}  // namespace

std::vector<BandReport> reportBands(const Field& field) {
  const FieldSettings& settings = field.settings();
  const Quantization& quantization = field.quantization();
  const double factor = settings.supportFactor;
  constexpr double margin = 1 + 0x1p-23;  // a band holds its radii in single precision
  std::vector<BandReport> reports(field.bandCount());
  for (std::size_t i = 0; i < quantization.bands.size(); ++i) {
    const bool global = usesGlobalQuanta(settings);
    const BandSummary& summary = global ? field.census().whole : field.census().bands[i];
    const BandQuanta& quanta = quantization.bands[i];
    reports[global ? 0 : i] = {
        summary.count,
        summary.smallestRadius / factor / margin,
        summary.weakest.radius / factor * margin,
        quanta.representative.radius / factor,
        quanta.representative.peaks[0] * std::pow(factor, 3) / settings.table->kernel()(0),
        quanta.largest[0],
        {quanta.length, quanta.value[0]},
        quanta.error,
        std::hypot(quantization.approximationError, quanta.error),
        std::hypot(quantization.approximationError, global ? quantization.worstError : quanta.worstError)};
  }
  return reports;
}

ParticleReport reportParticle(const Field& field, const Particle& particle) {
  const int band = field.bandOf(particle);
  const BandQuanta& quanta = field.quantization().bands[band];
  const PerSum peaks = field.sums().peaks(particle);
  double error = 0;
  for (int sum = 0; sum < field.sums().count(); ++sum) {
    if (peaks[sum] != 0) {
      error = std::max(error, quantizationError(field.settings().table->kernel(), field.configuration().order,
                                                {quanta.length, quanta.value[sum]}, particle.radius,
                                                std::abs(peaks[sum])));
    }
  }
  return {usesGlobalQuanta(field.settings()) ? 0 : band, error,
          std::hypot(field.quantization().approximationError, error)};
}

std::vector<ConfigurationReport> reportConfigurations(const Field& field, const ParticleSet& particles) {
  // Forcing 32 bits narrows the bands, so some rows need the census of a second field.
  const bool narrow = field.settings().configuration.integerBits == 32;
  FieldSettings otherSettings = field.settings();
  otherSettings.configuration.integerBits = narrow ? 64 : 32;
  const Census otherCensus = Field(particles, otherSettings).census();

  std::vector<ConfigurationReport> reports;
  const Configuration& used = field.configuration();
  for (const Configuration& row : allConfigurations(*field.settings().table)) {
    const bool inUse =
        row.pieces == used.pieces && row.order == used.order && row.integerBits == used.integerBits;
    const Census& census = inUse || (row.integerBits == 32) == narrow ? field.census() : otherCensus;
    reports.push_back({quantize(census, field.settings(), row), relativeCost(row), inUse});
  }
  for (ConfigurationReport& report : reports) {
    const double error = report.quantization.combinedError();
    report.worthwhile = std::none_of(reports.begin(), reports.end(), [&](const ConfigurationReport& other) {
      const double otherError = other.quantization.combinedError();
      return other.relativeCost <= report.relativeCost && otherError <= error &&
             (other.relativeCost < report.relativeCost || otherError < error);
    });
  }
  return reports;
}

double measureError(const Comparison& comparison, Particles particles) {
  if (particles.empty()) {
    return 0;
  }
  const Field& field = comparison.field();
  for (Particle& particle : particles) {
    particle.position = wrapped(particle.position, field.settings().periodicBox);
  }
  std::vector<PerSum> squaredErrors(measuredRays);
  std::vector<PerSum> squaredValues(measuredRays);
  parallelFor(measuredRays, [&](std::size_t ray) {
    Random random(ray);
    const Particle& particle = particles[random.below(particles.size())];
    const Line line = rayThrough(particle, random);
    // Rays crowd where particles do. Weighting each by its particle's volume makes the norm one over space.
    const double volume = std::pow(particle.radius / field.quantization().baseCell, 3);
    for (int sum = 0; sum < field.sums().count(); ++sum) {
      const LineProfile profile = comparison.sumAlong(line, sum);
      for (std::size_t i = 0; i < line.distances.size(); ++i) {
        const double exact = profile.directSum[i] / field.unit(sum);
        squaredErrors[ray][sum] += volume * std::pow(profile.approximation[i] / field.unit(sum) - exact, 2);
        squaredValues[ray][sum] += volume * exact * exact;
      }
    }
  });

  double largest = 0;
  for (int sum = 0; sum < field.sums().count(); ++sum) {
    std::vector<double> totals(2);
    for (std::size_t ray = 0; ray < measuredRays; ++ray) {
      totals[0] += squaredErrors[ray][sum];
      totals[1] += squaredValues[ray][sum];
    }
    field.settings().ranks.reduce(totals, Reduction::Sum);
    const double error = totals[0], value = totals[1];
    largest = std::max(largest, error > 0 ? std::sqrt(error / value) : 0);
  }
  return largest;
}

}  // namespace sph

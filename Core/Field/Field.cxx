#include "Core/Field/Field.h"

#include <atomic>
#include <iomanip>
#include <sstream>

#include "Core/Error.h"
#include "Core/Field/Configurations.h"
#include "Core/Field/Periodic.h"
#include "Core/Parallel.h"
#include "Core/Tables/KernelTable.h"

namespace sph {
namespace {

/// Adds the periodic images and checks the limit of size.
const Particles& completed(Particles& particles, const FieldSettings& settings) {
  if (settings.periodicBox) {
    addPeriodicImages(particles, *settings.periodicBox);
  }
  if (particles.size() > maxParticles) {
    throw Error("one process can draw at most 2,000,000,000 particles. Run on more MPI ranks.");
  }
  return particles;
}

std::vector<std::string> warningsAbout(const Quantization& quantization, const FieldSettings& settings) {
  std::vector<std::string> warnings;
  const Configuration& configuration = quantization.configuration;
  // Beyond this, rounding shows in the picture and may use up the headroom of a_max.
  if (quantization.guardedQuantizationError() > 0.05) {
    std::ostringstream message;
    message << std::setprecision(2) << configuration.integerBits << "-bit integers at order "
            << configuration.order
            << " cannot represent these particles: the expected quantization error is up to "
            << quantization.guardedQuantizationError() << " of a particle's field, and sums may overflow. "
            << (usesGlobalQuanta(settings) ? "Use Per Band quanta, more" : "Use more")
            << " Integer Bits or a lower Order.";
    warnings.push_back(message.str());
  }
  if (quantization.mayOverflow) {
    warnings.emplace_back(
        "the Variance Ratio or the value quantum that was set is below the bound on the field, so sums "
        "may overflow and give an error of 1 or more. Raise it, or set it to 0 to take it from the data.");
  }
  return warnings;
}

}  // namespace

Field::Field(Particles particles, const FieldSettings& settings)
    : settings_(settings),
      sums_(settings),
      rule_(completed(particles, settings), sums_, settings),
      size_(particles.size()) {
  static std::atomic<std::uint64_t> fieldsMade{0};
  identity_ = ++fieldsMade;

  const std::vector<BandRun> runs = groupIntoBands(particles, rule_);
  const Envelope envelope(settings.table->kernel());
  std::vector<ClusterTree> trees(runs.size());
  std::vector<BandSummary> summaries(runs.size());
  parallelFor(runs.size(), [&](std::size_t i) {
    Particle* first = &particles[runs[i].first];
    trees[i] = ClusterTree(first, runs[i].count, sums_);
    summaries[i] = summarise(first, first + runs[i].count, sums_, rule_, settings);
    summaries[i].key = runs[i].key;
    summaries[i].bound = trees[i].bound(envelope);
  });
  census_.bands = agree(summaries, settings);
  if (usesGlobalQuanta(settings)) {
    const Particle* first = particles.data();
    census_.whole =
        agree({summarise(first, first + particles.size(), sums_, rule_, settings)}, settings).front();
  }
  quantization_ = chooseQuantization(census_, settings);
  warnings_ = warningsAbout(quantization_, settings);
  const auto represents = [](const BandSummary& band) { return band.represented > 0; };
  if (settings.representative == Representative::Region && !census_.bands.empty() &&
      std::none_of(census_.bands.begin(), census_.bands.end(), represents)) {
    warnings_.emplace_back(
        "the Region Of Interest holds no particle, so the weakest one represents the data. Move the region.");
  }
  chooseUnits();

  std::size_t clusterCount = 0;
  for (const ClusterTree& tree : trees) {
    clusterCount += tree.clusterCount();
  }
  clusters_.reserve(clusterCount);
  amplitudes_.resize(clusterCount * sums_.count() * clusterSize);
  bands_.resize(census_.bands.size());
  for (std::size_t i = 0; i < bands_.size(); ++i) {
    bands_[i].quanta = quantization_.bands[i];
    bands_[i].smallestRadius = census_.bands[i].smallestRadius;
    for (int sum = 0; sum < maxSums; ++sum) {
      bands_[i].readingScale[sum] = static_cast<float>(bands_[i].quanta.largest[sum] / units_[sum]);
    }
  }
  for (std::size_t i = 0; i < runs.size(); ++i) {
    store(particles, runs[i], std::move(trees[i]));
  }
  if (settings.periodicBox && !bounds_.empty()) {
    bounds_ = *settings.periodicBox;
  }
}

void Field::chooseUnits() {
  for (int sum = 0; sum < sums_.count(); ++sum) {
    double strongest = 0;
    double faintest = infinity;
    for (const BandSummary& band : census_.bands) {
      strongest = std::max(strongest, band.bound[sum]);
      faintest = band.bound[sum] > 0 ? std::min(faintest, band.bound[sum]) : faintest;
    }
    if (strongest > 0) {
      units_[sum] = std::max(std::sqrt(strongest) * std::sqrt(faintest), 1e-18 * strongest);
    }
  }
}

void Field::store(const Particles& particles, const BandRun& run, ClusterTree tree) {
  Band& band = bands_[bandOf(particles[run.first])];
  band.firstCluster = static_cast<int>(clusters_.size());
  band.tree = std::move(tree);
  clusters_.resize(clusters_.size() + band.tree.clusterCount());
  const double largestAmplitude = std::ldexp(1.0, configuration().integerBits - 1);
  for (std::size_t i = 0; i < run.count; ++i) {
    const Particle& particle = particles[run.first + i];
    const std::size_t index = band.firstCluster + i / clusterSize;
    const std::size_t lane = i % clusterSize;
    Cluster& cluster = clusters_[index];
    cluster.x[lane] = particle.position.x;
    cluster.y[lane] = particle.position.y;
    cluster.z[lane] = particle.position.z;
    cluster.radius[lane] = static_cast<float>(particle.radius / band.quanta.length);
    const PerSum peaks = sums_.peaks(particle);
    for (int sum = 0; sum < sums_.count(); ++sum) {
      const double amplitude = peaks[sum] == 0 ? 0 : peaks[sum] / band.quanta.value[sum];
      amplitudes_[(index * sums_.count() + sum) * clusterSize + lane] =
          static_cast<float>(std::clamp(amplitude, -largestAmplitude, largestAmplitude));
    }
    bounds_.include(particle.position, particle.radius);
  }
}

int Field::bandCount() const {
  const int count = static_cast<int>(bands_.size());
  return usesGlobalQuanta(settings_) ? std::min(count, 1) : count;
}

int Field::bandOf(const Particle& particle) const {
  const auto below = [](const BandSummary& band, BandKey key) { return band.key < key; };
  const auto found = std::lower_bound(census_.bands.begin(), census_.bands.end(), rule_.key(particle), below);
  return static_cast<int>(found - census_.bands.begin());
}

const LookupTable& Field::lookup(Profile profile) const {
  const auto index = static_cast<std::size_t>(profile);
  std::call_once(lookupsMade_[index], [&] {
    lookups_[index] =
        makeLookupTable(*settings_.table, configuration().pieces, configuration().order, profile);
  });
  return lookups_[index];
}

}  // namespace sph

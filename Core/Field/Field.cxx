#include "Core/Field/Field.h"

#include <atomic>
#include <iomanip>
#include <sstream>
#include <utility>

#include "Core/Error.h"
#include "Core/Field/Configurations.h"
#include "Core/Field/Merging.h"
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

// The squared error of cubic interpolation falls as the eighth power of the radius.
double latticeRadiusOf(const BandSummary& band) {
  constexpr double mostGain = 1.25;  // so that a few small particles among large ones are still resolved
  return band.smallestRadius *
         (band.sharpness > 0 ? std::min(std::pow(band.count / band.sharpness, 0.125), mostGain) : 1);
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

Field::Field(Particles particles, const FieldSettings& settings, const Field* original)
    : original_(original),
      settings_(settings),
      sums_(settings),
      rule_(completed(particles, settings), sums_, settings),
      size_(particles.size()) {
  static std::atomic<std::uint64_t> fieldsMade{0};
  identity_ = ++fieldsMade;

  const Members members(std::move(particles), sums_, rule_);
  const std::vector<BandRun>& runs = members.runs();
  const Envelope envelope(settings.table->kernel());
  std::vector<ClusterTree> trees(runs.size());
  std::vector<BandSummary> summaries(runs.size());
  parallelFor(runs.size(), [&](std::size_t i) {
    trees[i] = ClusterTree(runs[i]);
    summaries[i] = summarise({runs[i]}, settings);
    summaries[i].key = runs[i].key;
    summaries[i].bound = trees[i].bound(envelope);
  });
  census_.bands = agree(summaries, settings);
  if (usesGlobalQuanta(settings)) {
    census_.whole = agree({summarise(runs, settings)}, settings).front();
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
  merge(runs, trees);

  std::size_t clusterCount = 0;
  for (const ClusterTree& tree : trees) {
    clusterCount += tree.clusterCount();
  }
  clusters_ = LargeArray<Cluster>(clusterCount);
  amplitudes_ = LargeArray<float>(clusterCount * sums_.count() * clusterSize);
  bands_.resize(census_.bands.size());
  for (std::size_t i = 0; i < bands_.size(); ++i) {
    bands_[i].quanta = quantization_.bands[i];
    bands_[i].latticeRadius = latticeRadiusOf(census_.bands[i]);
    for (int sum = 0; sum < maxSums; ++sum) {
      bands_[i].readingScale[sum] = static_cast<float>(bands_[i].quanta.largest[sum] / units_[sum]);
    }
  }
  int firstCluster = 0;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    Band& band = bands_[bandWith(runs[i].key)];
    band.tree = std::move(trees[i]);
    band.firstCluster = std::exchange(firstCluster, firstCluster + band.tree.clusterCount());
    store(runs[i], band);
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
    if (original_ != nullptr) {
      units_[sum] = original_->units_[sum];
    } else if (strongest > 0) {
      units_[sum] = std::max(std::sqrt(strongest) * std::sqrt(faintest), 1e-18 * strongest);
    }
  }
}

void Field::merge(const std::vector<BandRun>& runs, const std::vector<ClusterTree>& trees) {
  double count = 0;
  for (const BandSummary& band : census_.bands) {
    count += band.count;
  }
  if (count <= mostUnmerged || original_ != nullptr) {
    return;
  }
  // Subtrees have from half of this many clusters to all.
  const auto mostClusters = static_cast<int>(std::ceil(2 * count / mostMerged / clusterSize));
  Particles own;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const Particles some = mergeNeighbours(runs[i], trees[i], mostClusters, settings_);
    own.insert(own.end(), some.begin(), some.end());
  }
  FieldSettings settings;
  settings.table = settings_.table;
  settings.configuration = configuration();
  settings.weighting = settings_.weighting;
  settings.separateOpacity = settings_.separateOpacity;
  settings.periodicBox = settings_.periodicBox;
  Particles all = settings_.ranks.allGather(own);
  try {
    merged_.reset(new Field(std::move(all), settings, this));
  } catch (const Error&) {
    // The merged radii are beyond a limit that the particles keep. Those are then drawn as they are.
  }
}

void Field::store(const BandRun& run, Band& band) {
  const double largestAmplitude = std::ldexp(1.0, configuration().integerBits - 1);
  const auto boxes = mapParts(std::size_t{clusterSize} * band.tree.clusterCount(), [&](Part part) {
    Box box;
    for (std::size_t i = part.first; i < part.last; ++i) {
      const Member member = i < run.count ? run.first[i] : Member{};
      const std::size_t index = band.firstCluster + i / clusterSize, lane = i % clusterSize;
      Cluster& cluster = clusters_[index];
      cluster.x[lane] = member.place[0];
      cluster.y[lane] = member.place[1];
      cluster.z[lane] = member.place[2];
      cluster.radius[lane] = static_cast<float>(member.radius * (run.unit.radius / band.quanta.length));
      for (int sum = 0; sum < sums_.count(); ++sum) {
        const double amplitude =
            member.peaks[sum] == 0 ? 0 : member.peaks[sum] * run.unit.peaks[sum] / band.quanta.value[sum];
        amplitudes_[(index * sums_.count() + sum) * clusterSize + lane] =
            static_cast<float>(std::clamp(amplitude, -largestAmplitude, largestAmplitude));
      }
      if (i < run.count) {
        box.include(member.position(), member.radius * run.unit.radius);
      }
    }
    discard(run.first + part.first, std::min(part.last, run.count) - part.first);
    return box;
  });
  for (const Box& box : boxes) {
    bounds_.include(box);
  }
}

int Field::bandCount() const {
  const int count = static_cast<int>(bands_.size());
  return usesGlobalQuanta(settings_) ? std::min(count, 1) : count;
}

int Field::bandWith(BandKey key) const {
  const auto below = [](const BandSummary& band, BandKey other) { return band.key < other; };
  const auto found = std::lower_bound(census_.bands.begin(), census_.bands.end(), key, below);
  return static_cast<int>(found - census_.bands.begin());
}

const LookupTable& Field::lookup(Profile profile) const {
  if (original_ != nullptr) {
    return original_->lookup(profile);
  }
  const auto index = static_cast<std::size_t>(profile);
  std::call_once(lookupsMade_[index], [&] {
    lookups_[index] =
        makeLookupTable(*settings_.table, configuration().pieces, configuration().order, profile);
  });
  return lookups_[index];
}

}  // namespace sph

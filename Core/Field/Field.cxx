#include "Core/Field/Field.h"

#include <atomic>
#include <iomanip>
#include <sstream>
#include <utility>

#include "Core/Error.h"
#include "Core/Field/Configurations.h"
#include "Core/Field/Merging.h"
#include "Core/Field/Periodic.h"
#include "Core/ForParts.h"
#include "Core/Tables/KernelTable.h"

namespace sph {
namespace {

const ParticleSet& withinLimit(const ParticleSet& particles) {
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

Field::Field(const ParticleSet& particles, const FieldSettings& settings)
    : Field(withPeriodicImages(particles, settings.periodicBox), settings, nullptr) {
  // Ranks merge together, and a frame may be drawn by only some of them.
  if (!settings.ranks.alone()) {
    merged();
  }
}

Field::Field(const ParticleSet& particles, const FieldSettings& settings, const Field* original)
    : original_(original),
      settings_(settings),
      sums_(settings),
      rule_(withinLimit(particles), sums_, settings),
      size_(particles.size()) {
  static std::atomic<std::uint64_t> fieldsMade{0};
  identity_ = ++fieldsMade;

  const Members members(particles, sums_, rule_);
  const std::vector<BandRun>& runs = members.runs();
  std::vector<BandSummary> summaries(runs.size());
  parallelFor(runs.size(), [&](std::size_t i) {
    sortIntoClusters(runs[i].first, runs[i].count);
    summaries[i] = summarise({runs[i]}, settings);
    summaries[i].key = runs[i].key;
  });
  if (usesGlobalQuanta(settings)) {
    census_.whole = agree({summarise(runs, settings)}, settings).front();
  }

  std::vector<int> firstClusters{0};
  for (const BandRun& run : runs) {
    firstClusters.push_back(firstClusters.back() + clustersFor(run.count));
  }
  clusters_ = LargeArray<Cluster>(firstClusters.back());
  amplitudes_ = LargeArray<float>(clusters_.size() * sums_.count() * clusterSize);
  std::vector<ClusterTree> trees(runs.size());
  for (std::size_t i = 0; i < runs.size(); ++i) {
    trees[i] = store(runs[i], firstClusters[i]);
  }
  const Envelope envelope(settings.table->kernel());
  parallelFor(runs.size(), [&](std::size_t i) { summaries[i].bound = trees[i].bound(envelope); });
  census_.bands = agree(summaries, settings);
  quantization_ = chooseQuantization(census_, settings);
  warnings_ = warningsAbout(quantization_, settings);
  const auto represents = [](const BandSummary& band) { return band.represented > 0; };
  if (settings.representative == Representative::Region && !census_.bands.empty() &&
      std::none_of(census_.bands.begin(), census_.bands.end(), represents)) {
    warnings_.emplace_back(
        "the Region Of Interest holds no particle, so the weakest one represents the data. Move the region.");
  }
  chooseUnits();

  bands_.resize(census_.bands.size());
  for (std::size_t i = 0; i < bands_.size(); ++i) {
    bands_[i].quanta = quantization_.bands[i];
    bands_[i].latticeRadius = latticeRadiusOf(census_.bands[i]);
    for (int sum = 0; sum < maxSums; ++sum) {
      bands_[i].readingScale[sum] = static_cast<float>(bands_[i].quanta.largest[sum] / units_[sum]);
    }
  }
  for (std::size_t i = 0; i < runs.size(); ++i) {
    Band& band = bands_[bandWith(runs[i].key)];
    band.tree = std::move(trees[i]);
    band.firstCluster = firstClusters[i];
    scaleToQuanta(band, runs[i].unit);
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

const Field* Field::merged() const {
  std::call_once(mergedMade_, [this] { merged_ = merge(); });
  return merged_.get();
}

std::unique_ptr<Field> Field::merge() const {
  double count = 0;
  for (const BandSummary& band : census_.bands) {
    count += band.count;
  }
  if (count <= mostUnmerged || original_ != nullptr) {
    return nullptr;
  }
  FieldSettings settings;
  settings.table = settings_.table;
  settings.configuration = configuration();
  settings.weighting = settings_.weighting;
  settings.separateOpacity = settings_.separateOpacity;
  settings.periodicBox = settings_.periodicBox;
  const ParticleSet all = settings_.ranks.allGather(mergeInSubtrees(*this, count / mostMerged));
  try {
    return std::unique_ptr<Field>(new Field(withPeriodicImages(all, settings.periodicBox), settings, this));
  } catch (const Error&) {
    // The merged radii are beyond a limit that the particles keep. Those are then drawn as they are.
    return nullptr;
  }
}

/// Moves the members into clusters, whose radii and amplitudes are still multiples of the run's unit.
ClusterTree Field::store(const BandRun& run, int firstCluster) {
  const int clusters = clustersFor(run.count);
  const auto boxes = mapParts(std::size_t{clusterSize} * clusters, [&](Part part) {
    Box box;
    for (std::size_t i = part.first; i < part.last; ++i) {
      const Member member = i < run.count ? run.first[i] : Member{};
      const std::size_t index = firstCluster + i / clusterSize, lane = i % clusterSize;
      Cluster& cluster = clusters_[index];
      cluster.x[lane] = member.place[0];
      cluster.y[lane] = member.place[1];
      cluster.z[lane] = member.place[2];
      cluster.radius[lane] = member.radius;
      for (int sum = 0; sum < sums_.count(); ++sum) {
        amplitudes_[(index * sums_.count() + sum) * clusterSize + lane] = member.peaks[sum];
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
  return ClusterTree(clusters, [&](int index) {
    const Cluster& cluster = clusters_[firstCluster + index];
    ClusterTree::Node leaf;
    for (int lane = 0; lane < clusterSize && cluster.radius[lane] > 0; ++lane) {
      leaf.box.include(cluster.position(lane));
      leaf.radius = std::max(leaf.radius, run.unit.radius * cluster.radius[lane]);
      for (int sum = 0; sum < sums_.count(); ++sum) {
        leaf.peaks[sum] += run.unit.peaks[sum] * std::abs(amplitudes(firstCluster + index, sum)[lane]);
      }
    }
    return leaf;
  });
}

void Field::scaleToQuanta(const Band& band, const Scale& unit) {
  const double largest = std::ldexp(1.0, configuration().integerBits - 1);
  forParts(band.tree.clusterCount(), [&](std::size_t i) {
    const std::size_t index = band.firstCluster + i;
    for (float& radius : clusters_[index].radius) {
      radius = static_cast<float>(radius * (unit.radius / band.quanta.length));
    }
    for (int sum = 0; sum < sums_.count(); ++sum) {
      float* first = &amplitudes_[(index * sums_.count() + sum) * clusterSize];
      std::transform(first, first + clusterSize, first, [&](float peak) {
        const double amplitude = peak == 0 ? 0 : peak * unit.peaks[sum] / band.quanta.value[sum];
        return static_cast<float>(std::clamp(amplitude, -largest, largest));
      });
    }
  });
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

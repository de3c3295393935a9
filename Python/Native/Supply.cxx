#include "Python/Native/Supply.h"

#include "Core/Conventions/DensityTest.h"
#include "Core/Conventions/Measures.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Interruptible.h"
#include "Core/Tables/KernelTable.h"
#include "Input/Checks.h"
#include "Input/FieldChoices.h"
#include "Input/Quantities.h"

namespace sph::python {
namespace {

constexpr std::size_t rowsToJudge = 4096, probeCount = 256, sampleSize = 16384;
/// A set for all threads. Each costs a pass over the places of a sum.
constexpr double rowsInASet = 1 << 20;
/// That of the Gaussian and the quintic spline.
constexpr double widestSupport = 3;

/// Whether m / density gives the supports as many neighbours as simulations have. If not, the units differ,
/// and the scale of the weight has to be measured among all particles.
bool hasUsualWeights(const ParticleSet& particles) {
  constexpr double fewest = 10, most = 600;
  std::vector<double> counts;
  particles.forEach(Detail::Matter, [&](std::size_t, const Particle& one) {
    counts.push_back(volumeOfBall(one.radius, 3) * one.density / one.mass);
  });
  const double usual = quantile(positive(counts), 0.5);
  return fewest < usual && usual < most;
}

/// The default is all particles where a file has neither gas nor a fluid.
bool isOneType(const std::string& asked, const std::vector<std::string>& types) {
  const auto occurs = [&](const std::string& type) {
    return std::count(types.begin(), types.end(), type) > 0;
  };
  return asked != readers::everyType &&
         (occurs(asked) || occurs(readers::gasType) || occurs(readers::fluidType));
}

}  // namespace

Supply::Supply(const ArraySet& data, Demand demand, Memory& memory) : demand_(std::move(demand)) {
  const std::lock_guard lock(memory.mutex);
  source_.emplace(data, demand_.settings, demand_.field, Ranks(), demand_.sampling, memory.findings,
                  memory.spacings);
  for (const std::string& name : demand_.arrays) {
    if (!name.empty() && !source_->reader().isDensity(name)) {
      source_->reader().requireArray("an entry of Point Arrays", name);
      widths_[name] = data.blocks.empty() ? 1 : data.blocks[0]->width(name, *data.blocks[0]->find(name));
    }
  }
  particles_ = withAttributes(source_->particles(), data);
}

std::unique_ptr<Supply> Supply::inPieces(const std::shared_ptr<const readers::Snapshot>& snapshot,
                                         readers::Request request, std::uint64_t rowsPerPiece,
                                         const FileHints& hints, const UnitTable& units, Demand demand,
                                         Memory& memory) {
  const Widths widths = widthsOf(snapshot->pieces(request).describe());
  std::set<std::string> needed = arraysInUse(widths, demand.settings, demand.field);
  needed.insert(demand.arrays.begin(), demand.arrays.end());
  for (const std::string& name : snapshot->arrayNames()) {
    if (needed.count(name) == 0) {
      request.skippedArrays.insert(name);
    }
  }
  Supply scout(demand);
  File& file =
      scout.file_.emplace(File{snapshot, request, rowsPerPiece, widths, hints, units, demand.settings});
  ArraySet few = scout.arraysOf(snapshot->pieces(request).sample(rowsToJudge));
  const ParticleReader reader(few, demand.settings, demand.field, {});
  const ParticleSet valid = validated(reader.views(), {}).particles;
  const int given = givenDimensions(demand.settings, hints);
  if (valid.size() == 0 || valid.blocks().size() > 1 || !valid.blocks()[0].key.stored.all() ||
      (known(valid.blocks()[0].population) && !isOneType(request.type, snapshot->types())) ||
      (given > 0 ? given : shapeOf(valid, widestSupport, {}).dimensions) != 3) {
    return nullptr;
  }
  for (std::size_t index = 0; index < quantitySettings.size(); ++index) {
    const std::set<std::string>& names = reader.sources()[index];
    file.settings.*quantitySettings[index].array = names.empty() ? "None" : *names.begin();
  }
  scout.chooseKernelFor(valid, memory);
  few.hints = file.hints;
  few.hints.complete(memory.kernelAndWarning->first);

  Memory apart;
  const Sampling sampling = std::exchange(demand.sampling, Sampling::None);
  auto supply = std::make_unique<Supply>(few, std::move(demand), apart);
  supply->file_ = std::move(file);
  supply->warn(memory.kernelAndWarning->second);
  return sampling == Sampling::None || hasUsualWeights(supply->particles()) ? std::move(supply) : nullptr;
}

/// The test needs a few particles with all their neighbours, which one pass collects.
void Supply::chooseKernelFor(const ParticleSet& sample, Memory& memory) const {
  const std::lock_guard lock(memory.mutex);
  const std::shared_ptr<const KernelTable> table = givenTable(demand_.settings, file_->hints);
  const Given given = givenBy(demand_.settings, file_->hints, table.get());
  if (memory.kernelAndWarning) {
    return;
  }
  if (given.kernel && given.supportFactor > 0) {
    memory.kernelAndWarning.emplace();
    return;
  }
  const Particles probes = sampleOf(sample, probeCount, {});
  const double reach =
      DensityTest::aside * std::max(given.supportFactor > 0 ? given.supportFactor : widestSupport, 1.0);
  readers::Request whole = file_->request;
  whole.region = {};
  const readers::Pieces pieces = file_->snapshot->pieces(whole, file_->rowsPerPiece);
  std::vector<Particles> found(pieces.size());
  parallelFor(pieces.size(), [&](std::size_t index) {
    const ParticleSet piece = viewsOf(arraysOf(pieces.read(index)));
    found[index] = validated(piece.only(nearProbes(piece, probes, reach, given.periodicBox)).blocks(), {})
                       .particles.copy();
  });
  Particles near = concatenated(std::move(found));
  for (Particle& one : near) {
    const auto isThere = [&](const Particle& probe) {
      return probe.position.x == one.position.x && length(probe.position - one.position) == 0;
    };
    // Only particles with a density are probed.
    one.density = std::any_of(probes.begin(), probes.end(), isThere) ? one.density : missing;
  }
  const KernelChoice choice = chooseKernel(ParticleSet(std::move(near)), true, given, {});
  FileHints hints;
  hints.kernel = choice.kernel->name();
  hints.supportFactor = choice.supportFactor;
  memory.kernelAndWarning.emplace(hints, choice.warning);
}

ArraySet Supply::arraysOf(readers::Particles piece) const {
  return arraySetOf(tableOf(std::move(piece), file_->widths), file_->hints, file_->units);
}

ParticleSet Supply::viewsOf(const ArraySet& piece) const {
  std::vector<ParticleBlock> blocks = ParticleReader(piece, file_->settings, demand_.field, {}).views();
  for (ParticleBlock& block : blocks) {
    block.total = block.count;
  }
  return ParticleSet(std::move(blocks));
}

int Supply::widthOf(const std::string& array) const {
  return widths_.count(array) > 0 ? widths_.at(array) : 1;
}

ParticleSet Supply::withAttributes(const ParticleSet& particles, const ArraySet& data) const {
  std::vector<ParticleBlock> blocks = particles.blocks();
  for (ParticleBlock& block : blocks) {
    block.attributes.clear();
    for (const std::string& name : demand_.arrays) {
      block.attributes.push_back(widths_.count(name) > 0
                                     ? data.blocks[0]->attribute(name)
                                     : Attribute{name, {name.empty() ? block.value : block.density}});
    }
  }
  return ParticleSet(std::move(blocks));
}

/// The reader selects by the file's own smoothing lengths and box, and that has a cost of its own.
bool Supply::isWorthSelecting(const Box& region) const {
  const Settings& settings = file_->settings;
  if (file_->request.hasRegion() || settings.smoothingLengthArray != readers::smoothingLengthName ||
      (settings.periodic && settings.periodicBox != Bounds{}) || region.empty() ||
      std::abs(file_->units.lengthFactor(readers::smoothingLengthName) - 1) > 1e-6) {
    return false;
  }
  const Box whole = file_->hints.periodicBox ? boxOf(*file_->hints.periodicBox) : source_->bounds();
  double share = 1;
  for (int axis = 0; axis < 3; ++axis) {
    share *= std::min(region.size()[axis] / whole.size()[axis], 1.0);
  }
  return share < 0.5;
}

ParticleStream Supply::stream(const Box& region) {
  if (!file_) {
    return streamOf(particles_, {});
  }
  readers::Request request = file_->request;
  request.supportFactor = source_->fieldSettings().supportFactor;
  if (isWorthSelecting(region)) {
    request.region = {region.low.x, region.high.x, region.low.y, region.high.y, region.low.z, region.high.z};
  }
  hasReadRegion_ = request.hasRegion();
  const auto pieces =
      std::make_shared<const readers::Pieces>(file_->snapshot->pieces(request, file_->rowsPerPiece));
  skipped_.assign(pieces->size(), {});
  const auto read = [this, pieces](std::size_t index, const ParticleStream::Visit& visit) {
    checkInterruption();
    const ArraySet data = arraysOf(pieces->read(index));
    std::vector<ParticleBlock> blocks = viewsOf(data).blocks();
    Skipped skipped;
    for (ParticleBlock& block : blocks) {
      block.radius = block.radius.times(source_->fieldSettings().supportFactor);
      skipped.total += block.count;
    }
    const ParticleSet piece =
        withAttributes(withField(ParticleSet(std::move(blocks)), demand_.field, skipped), data);
    skipped_[index] = skipped;
    visit(piece, {0, piece.size()});
  };
  return {pieces->size(), read, static_cast<double>(pieces->count())};
}

void Supply::forEachSet(const Box& region, const std::function<void(const ParticleSet&)>& take) {
  if (!file_) {
    take(particles_);
    return;
  }
  const ParticleStream all = stream(region);
  const auto atOnce = static_cast<std::size_t>(
      std::ceil(rowsInASet * static_cast<double>(all.pieces) / std::max(all.total, 1.0)));
  for (std::size_t first = 0; first < all.pieces; first += atOnce) {
    std::vector<std::vector<ParticleBlock>> blocks(std::min(atOnce, all.pieces - first));
    parallelFor(blocks.size(), [&](std::size_t index) {
      all.read(first + index, [&](const ParticleSet& piece, Part) { blocks[index] = piece.blocks(); });
    });
    take(ParticleSet(concatenated(std::move(blocks))));
  }
}

Box Supply::supportsAlong(const Axes& axes) {
  Box box;
  forEachSet(everywhere, [&](const ParticleSet& set) { box.include(axes.around(set, {})); });
  return box;
}

Particles Supply::sample(bool rough) {
  if (!file_ || rough) {
    return file_ ? particles_.copy() : source_->sample();
  }
  const ParticleStream all = stream(everywhere);
  // Multiples of the golden ratio spread evenly, and keep in step with no lattice.
  const double share = sampleSize / all.total, golden = (std::sqrt(5) - 1) / 2;
  std::vector<Particles> found(all.pieces);
  parallelFor(all.pieces, [&](std::size_t index) {
    all.read(index, [&](const ParticleSet& piece, Part) {
      const auto size = static_cast<double>(piece.size());
      double place = std::fmod(golden * static_cast<double>(index), 1);
      for (auto left = static_cast<std::size_t>(std::min(share * size + place, size)); left > 0; --left) {
        place = std::fmod(place + golden, 1);
        found[index].push_back(piece[static_cast<std::size_t>(place * size)]);
      }
    });
  });
  return concatenated(std::move(found));
}

std::size_t Supply::count() const {
  const Skipped skipped =
      file_ ? std::accumulate(skipped_.begin(), skipped_.end(), Skipped{}) : source_->skipped();
  return skipped.total - skipped.count();
}

void Supply::warn(const std::string& warning) {
  if (!warning.empty()) {
    warnings_.push_back(warning);
  }
}

std::vector<std::string> Supply::warnings() const {
  std::vector<std::string> all = source_->warnings();
  if (file_) {
    // The source has counted only a sample.
    all.resize(all.size() - (source_->skipped().count() > 0 ? 1 : 0));
    if (const Skipped skipped = std::accumulate(skipped_.begin(), skipped_.end(), Skipped{});
        skipped.count() > 0) {
      all.push_back(skipped.warning(source_->reader().sources()[0], source_->reader().sources()[2]));
    }
  }
  all.insert(all.end(), warnings_.begin(), warnings_.end());
  return all;
}

}  // namespace sph::python

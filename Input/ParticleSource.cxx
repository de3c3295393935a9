#include "Input/ParticleSource.h"

#include "Core/Conventions/Flatness.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Tables/KernelTable.h"
#include "Input/Checks.h"

namespace sph {
namespace {

constexpr std::size_t sampleSize = 2048;

int upTo(const std::string& label, int number, int most) {
  if (number < 0 || number > most) {
    throw Error(label + " is " + std::to_string(number) + ". Set it from 1 to " + std::to_string(most) +
                ", or to 0 to have it chosen.");
  }
  return number;
}

/// Null where the kernel is still to be found.
std::shared_ptr<const KernelTable> givenTable(const Settings& settings, const FileHints& hints) {
  if (settings.kernel == "Custom") {
    if (settings.tableFile.empty()) {
      throw Error("Kernel is \"Custom\", but Table File is empty. Set it to a file of sph-lut-generator.");
    }
    return readTable(settings.tableFile);
  }
  if (settings.kernel != "Auto") {
    return builtInTable(settings.kernel);
  }
  const std::vector<std::string> names = builtInKernelNames();
  if (!hints.kernel.empty() && std::find(names.begin(), names.end(), hints.kernel) == names.end()) {
    throw Error("the data name the kernel \"" + hints.kernel +
                "\", which is not built in. Set Kernel to one of " + joined(names) +
                ", or to Custom with a Table File.");
  }
  return hints.kernel.empty() ? nullptr : builtInTable(hints.kernel);
}

FieldSettings checked(const Settings& settings, const FileHints& hints) {
  FieldSettings field;
  field.table = givenTable(settings, hints);
  field.configuration = {upTo("Pieces", settings.pieces, maxPieces), upTo("Order", settings.order, maxOrder),
                         chosen<int>("Integer Bits", std::to_string(settings.integerBits),
                                     {{"0", 0}, {"32", 32}, {"64", 64}, {"96", 96}, {"128", 128}})};
  field.targetError = notNegative("Target Error", settings.targetError);
  field.globalQuanta = chosen<bool>("Quanta", settings.quanta, {{"Per Band", false}, {"Global", true}});
  field.representative = chosen<Representative>("Representative", settings.representative,
                                                {{"Auto", Representative::Auto},
                                                 {"Median", Representative::Median},
                                                 {"Mean", Representative::Mean},
                                                 {"Region", Representative::Region},
                                                 {"Weakest", Representative::Weakest}});
  if (field.representative == Representative::Region) {
    field.region = boxWithVolume("Region Of Interest", settings.regionOfInterest);
  }
  field.varianceRatio = notNegative("Variance Ratio", settings.varianceRatio);
  field.manualQuanta = {notNegative("Manual Length Quantum", settings.manualLengthQuantum),
                        notNegative("Manual Value Quantum", settings.manualValueQuantum)};
  field.weighting = settings.normalize ? Weighting::Volume : Weighting::None;
  if (settings.periodic) {
    const bool unset = settings.periodicBox == Bounds{};
    field.periodicBox =
        boxWithVolume("Periodic Box", unset ? hints.periodicBox.value_or(Bounds{}) : settings.periodicBox);
  }
  return field;
}

}  // namespace

ParticleSource::ParticleSource(vtkDataObject* data, const Settings& settings, const FieldArrays& arrays,
                               const Ranks& ranks)
    : ranks_(ranks),
      reader_(data, settings, arrays, ranks),
      arrays_(arrays),
      fieldSettings_(checked(settings, reader_.hints())) {
  Given given;
  given.kernel = fieldSettings_.table ? &fieldSettings_.table->kernel() : nullptr;
  given.factorIsUsers = notNegative("Support Factor", settings.supportFactor) > 0;
  given.supportFactor = given.factorIsUsers ? settings.supportFactor : reader_.hints().supportFactor;
  given.arrayNames = joined(reader_.arrayNames());

  particles_ = reader_.read(skipped_);
  conventions_ = findConventions(particles_, given, ranks);
  complete(particles_, skipped_);
  const std::vector<Skipped> ofRanks = ranks.allGather(std::vector{skipped_});
  skipped_ = std::accumulate(ofRanks.begin(), ofRanks.end(), Skipped{});
  if (!fieldSettings_.table) {
    fieldSettings_.table = builtInTable(conventions_.kernel->name());
  }
  fieldSettings_.supportFactor = conventions_.supportFactor;
  fieldSettings_.separateOpacity = !arrays.opacity.empty();
  fieldSettings_.ranks = ranks;

  sample_ = sampleOf(particles_, sampleSize, ranks);
  if (!settings.allowFlatData && isFlat(particles_, sample_, ranks)) {
    throw Error(
        "the particles are flat: they lie in one plane, as those of a two-dimensional simulation do, and the "
        "three-dimensional kernels would give wrong values. Use ParaView's SPH interpolators, or set "
        "Allow Flat Data if this is a layer of a three-dimensional simulation.");
  }
  for (const Particle& particle : particles_) {
    bounds_.include(particle.position, particle.radius);
    values_.include(particle.value);
    opacityValues_.include(particle.opacityValue);
  }
  bounds_ = ranks.united(bounds_);
  for (Range* range : {&values_, &opacityValues_}) {
    *range = {ranks.reduced(range->low, Reduction::Least), ranks.reduced(range->high, Reduction::Greatest)};
  }
}

void ParticleSource::complete(Particles& particles, Skipped& skipped) const {
  applyConventions(conventions_, particles, ranks_);
  // What was derived can be invalid too, as the density of a particle without mass is.
  const auto invalid = [&skipped](const Particle& particle) {
    return skipped.rejects(particle, std::isfinite(particle.radius) && std::isfinite(particle.mass) &&
                                         std::isfinite(particle.density));
  };
  particles.erase(std::remove_if(particles.begin(), particles.end(), invalid), particles.end());
  if (arrays_.value.empty()) {
    for (Particle& particle : particles) {
      particle.value = particle.density;
    }
  }
}

Particles ParticleSource::take() {
  Particles particles = std::exchange(particles_, {});
  if (std::exchange(taken_, true)) {
    Skipped again;
    particles = reader_.read(again);
    complete(particles, again);
  }
  return particles;
}

std::vector<std::string> ParticleSource::warnings() const {
  std::vector<std::string> all = reader_.warnings();
  all.insert(all.end(), conventions_.warnings.begin(), conventions_.warnings.end());
  if (skipped_.count() > 0) {
    std::vector<std::string> causes;
    const auto add = [&](std::size_t count, const std::string& cause,
                         const std::set<std::string>& arrays = {}) {
      if (count > 0) {
        causes.push_back(withCommas(count) + " " + cause +
                         (arrays.empty() ? "" : " in \"" + joined(arrays) + "\""));
      }
    };
    add(skipped_.badLength, "with a smoothing length of 0 or less", reader_.sources()[0]);
    add(skipped_.badDensity, "with a density of 0 or less", reader_.sources()[2]);
    add(skipped_.notFinite, "with a value that is not finite");
    add(skipped_.withoutArray, "in blocks that lack the chosen array");
    all.push_back(withCommas(skipped_.count()) + " of " + withCommas(skipped_.total) +
                  " particles are skipped: " + joined(causes, "; ") + ".");
  }
  return all;
}

double ParticleSource::suggestedUnitDistance() const {
  return suggestUnitDistance(sample_, size());
}

Look ParticleSource::suggestedLook(bool ofOpacityArray, BlendMode mode, double unitDistance) const {
  return suggestLook(sample_, size(), ofOpacityArray ? &Particle::opacityValue : &Particle::value,
                     ofOpacityArray ? opacityValues_ : values_, mode, unitDistance);
}

}  // namespace sph

#include "Input/Analyses/StepPair.h"

#include "Core/Analysis/Rounds.h"
#include "Core/ForParts.h"

namespace sph {
namespace {

/// Whether no block of any rank has those numbers in another type.
bool isSingle(const ParticleSet& particles,
              const std::function<const Numbers*(const ParticleBlock&)>& numbersOf, const Ranks& ranks) {
  return !ranks.any(
      std::any_of(particles.blocks().begin(), particles.blocks().end(), [&](const ParticleBlock& block) {
        const Numbers* numbers = block.count > 0 ? numbersOf(block) : nullptr;
        return numbers && !numbers->isSinglePrecision();
      }));
}

const Numbers* firstComponent(const ParticleBlock& block) {
  return block.attributes[0].components.empty() ? nullptr : block.attributes[0].components.data();
}

std::vector<double> firstAttribute(const ParticleSet& particles, int component) {
  std::vector<double> values(particles.size());
  readComponent(particles, 0, component, {0, values.size()}, values.data());
  return values;
}

}  // namespace

StepPair::StepPair(const std::array<HostData, 2>& steps, const std::array<double, 2>& times,
                   const Names& names, const Settings& settings, const Ranks& ranks)
    : times_(times) {
  match(steps, names, settings, BodySource::Need::Places, ranks);
  // A particle fades by its mass, so that has to become an array.
  const auto lacksMasses = [](const BodySource& step) {
    return !step.reader().totals().empty() && (!step.storesMasses() || step.reader().sources()[1].empty());
  };
  if (between_->fades() && std::any_of(steps_.begin(), steps_.end(), lacksMasses)) {
    match(steps, names, settings, BodySource::Need::Everything, ranks);
  }
  listRows();
}

void StepPair::match(const std::array<HostData, 2>& steps, const Names& names, const Settings& settings,
                     BodySource::Need need, const Ranks& ranks) {
  steps_.clear();
  std::vector<TimeStep> both;
  for (const int step : {0, 1}) {
    const BodySource& bodies = steps_.emplace_back(steps[step], settings, need, ranks);
    const std::string velocity = bodies.arrayFor(Quantity::Velocity, "Velocity Array", names.velocityArray);
    const std::string ids = bodies.arrayFor(Quantity::Identifier, "ID Array", names.identifierArray);
    const bool isKnown = !ids.empty() || bodies.reader().totals().empty();
    both.push_back({bodies.with({velocity}), isKnown ? std::optional(bodies.identifiers(ids)) : std::nullopt,
                    times_[step]});
    velocity_ = velocity_.empty() ? velocity : velocity_;
  }
  between_.emplace(both[0], both[1], steps_[0].box(), settings.periodic, ranks);
}

void StepPair::listRows() {
  std::uint32_t member = 0;
  for (const int step : {0, 1}) {
    const ParticleSet& all = steps_[step].particles();
    const ParticleSet particles = step == 0 ? all : all.only(between_->newcomers());
    for (const ParticleBlock& block : particles.blocks()) {
      for (std::size_t particle = 0; particle < block.count; ++particle) {
        rows_[block.key.block][step].push_back(static_cast<std::uint32_t>(block.rowOf(particle)));
        members_[block.key.block].push_back(member++);
      }
    }
  }
}

template <typename Fill>
void StepPair::add(const std::string& name, int components, bool isSingle, Amendment& amendment,
                   const Fill& fill) const {
  for (const auto& [block, members] : members_) {
    const NewArray& array =
        amendment.arrays.emplace_back(NewArray{block, name, members.size(), components, isSingle});
    forParts(members.size(), [&, &list = members](std::size_t row) { fill(array, row, list[row]); });
  }
}

void StepPair::addBlended(const std::string& name, const std::array<ParticleSet, 2>& particles, double share,
                          Blend blend, Amendment& amendment) const {
  const Ranks& ranks = steps_[0].ranks();
  const int width = std::max(widthsOf(particles[0], 1, ranks)[0], widthsOf(particles[1], 1, ranks)[0]);
  const bool single = isSingle(particles[0], firstComponent, ranks);
  if (name == velocity_) {
    add(name, width, single, amendment, [&](const NewArray& array, std::size_t row, std::size_t particle) {
      array.set(row, between_->velocityAt(share, particle));
    });
    return;
  }
  std::vector<std::vector<double>> values(width);
  for (int component = 0; component < width; ++component) {
    values[component] = between_->valuesAt(share, firstAttribute(particles[0], component),
                                           firstAttribute(particles[1], component), blend);
  }
  add(name, width, single, amendment, [&](const NewArray& array, std::size_t row, std::size_t particle) {
    for (int component = 0; component < width; ++component) {
      array.set(row, component, values[component][particle]);
    }
  });
}

/// The smoothing lengths, masses and densities in use, as SPH Particle Arrays gives them.
void StepPair::addEstimates(double share, Amendment& amendment) const {
  const BodySource& model = steps_[steps_[0].reader().totals().empty() ? 1 : 0];
  const KernelChoice& choice = model.source()->conventions().choice;
  const auto addOne = [&](const char* name, Numbers ParticleBlock::*member, double factor, Blend blend,
                          const std::optional<Unit>& unit) {
    std::array<ParticleSet, 2> particles;
    for (const int step : {0, 1}) {
      std::vector<ParticleBlock> blocks = steps_[step].particles().blocks();
      for (ParticleBlock& block : blocks) {
        block.attributes = {{name, {(block.*member).times(factor)}}};
      }
      particles[step] = ParticleSet(std::move(blocks));
    }
    addBlended(name, particles, share, blend, amendment);
    amendment.units.set(name, unit);
  };
  addOne("SmoothingLength", &ParticleBlock::radius, 1 / choice.supportFactor, Blend::Geometric,
         model.units().length());
  addOne("Mass", &ParticleBlock::mass, 1, Blend::Fading, model.massUnit());
  addOne("Density", &ParticleBlock::density, 1, Blend::Geometric, model.source()->units().of(""));
  amendment.hints.kernel = choice.kernel->name();
  amendment.hints.supportFactor = choice.supportFactor;
  amendment.hints.dimensions = model.source()->dimensions();
}

Amendment StepPair::at(double time, const Progress& progress) const {
  const double share = std::clamp((time - times_[0]) / (times_[1] - times_[0]), 0.0, 1.0);
  const Ranks& ranks = steps_[0].ranks();
  const UnitTable &first = steps_[0].arrays().units, &last = steps_[1].arrays().units;
  Amendment amendment{{}, first, {}, concatenated<std::string>({steps_[0].warnings(), between_->warnings()})};
  if (first.scaleFactor() && last.scaleFactor()) {
    amendment.units.setScaleFactor(*first.scaleFactor() +
                                   share * (*last.scaleFactor() - *first.scaleFactor()));
  }
  const auto positionsOf = [](const ParticleBlock& block) { return &block.x; };
  add("", 3, isSingle(steps_[0].particles(), positionsOf, ranks), amendment,
      [&](const NewArray& array, std::size_t row, std::size_t particle) {
        array.set(row, between_->positionAt(share, particle));
      });

  std::array<std::set<std::string>, 3> sources;
  std::vector<std::string> names;
  for (const BodySource& step : steps_) {
    for (std::size_t quantity = 0; quantity < sources.size(); ++quantity) {
      sources[quantity].insert(step.reader().sources()[quantity].begin(),
                               step.reader().sources()[quantity].end());
    }
    names = concatenated<std::string>({names, step.realArrays()});
  }
  if (between_->fades()) {
    names.insert(names.end(), sources[1].begin(), sources[1].end());
  }
  names = Ranks().distinct(names);
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::string& name = names[index];
    report(progress, static_cast<double>(index) / static_cast<double>(names.size()));
    addBlended(name, {steps_[0].with({name}), steps_[1].with({name})}, share,
               sources[1].count(name) > 0                            ? Blend::Fading
               : sources[0].count(name) + sources[2].count(name) > 0 ? Blend::Geometric
                                                                     : Blend::Linear,
               amendment);
  }
  if (steps_[0].source()) {
    addEstimates(share, amendment);
  }
  return amendment;
}

}  // namespace sph

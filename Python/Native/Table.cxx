#include "Python/Native/Table.h"

namespace sph::python {
namespace {

std::vector<Numbers> viewsOf(readers::Array array) {
  const auto owner = std::make_shared<const Bytes>(std::move(array.bytes));
  return readers::visitNumber(array.type, [&](auto number) {
    const auto* first = reinterpret_cast<const decltype(number)*>(owner->begin());
    std::vector<Numbers> components;
    for (std::size_t component = 0; component < array.components; ++component) {
      components.emplace_back(first + component, array.components * sizeof number, owner);
    }
    return components;
  });
}

/// One particle, which notes the arrays that it is asked for.
struct Decoy : Table {
  mutable std::set<std::string> asked;

  explicit Decoy(const Widths& own) {
    rows = 1;
    axes.resize(3);
    widths = own;
  }

  std::vector<Numbers> components(const std::string& name, Place place) const override {
    asked.insert(name);
    return std::vector(width(name, place), Numbers(1));
  }
};

}  // namespace

std::vector<std::string> Table::names(Place place, bool scalarsOnly) const {
  std::vector<std::string> found;
  for (const auto& [name, components] : widths) {
    if (width(name, place) > 0 && (components == 1 || !scalarsOnly)) {
      found.push_back(name);
    }
  }
  return found;
}

int Table::width(const std::string& name, Place place) const {
  const auto found = widths.find(name);
  const Place own = constants.count(name) > 0 ? Place::Field : Place::Points;
  return found != widths.end() && place == own ? found->second : 0;
}

std::vector<Numbers> Table::components(const std::string& name, Place place) const {
  return place == Place::Field ? std::vector{Numbers(constants.at(name))} : arrays.at(name);
}

Widths widthsOf(const readers::Particles& particles) {
  Widths widths;
  for (const auto& [name, array] : particles.arrays) {
    if (!array.labels) {
      widths[name] = static_cast<int>(array.components);
    }
  }
  return widths;
}

std::shared_ptr<const Table> tableOf(readers::Particles particles, const Widths& widths) {
  auto table = std::make_shared<Table>();
  table->rows = particles.count;
  table->axes = viewsOf(std::move(particles.positions));
  table->widths = widths;
  for (auto& [name, array] : particles.arrays) {
    table->arrays[name] = viewsOf(std::move(array));
  }
  return table;
}

ArraySet arraySetOf(const std::shared_ptr<const Table>& table, const FileHints& hints,
                    const UnitTable& units) {
  ArraySet data{{}, hints, units};
  if (table->rows > 0) {
    data.blocks.push_back(table);
  }
  return data;
}

std::shared_ptr<const Table> decoyOf(const Widths& widths) {
  return std::make_shared<Decoy>(widths);
}

std::set<std::string> arraysInUse(const Widths& widths, const Settings& settings, const FieldArrays& field) {
  const auto decoy = std::make_shared<Decoy>(widths);
  ParticleReader(arraySetOf(decoy, {}, {}), settings, field, {}).requireArrays(field);
  return decoy->asked;
}

}  // namespace sph::python

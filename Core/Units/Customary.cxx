#include "Core/Units/Customary.h"

namespace sph {
namespace {

struct Choice {
  Unit unit;
  /// The least value in this unit for which it is preferred to the one before.
  double from = 0;
};

std::vector<Choice> parsed(std::initializer_list<std::pair<const char*, double>> names) {
  std::vector<Choice> choices;
  for (const auto& [name, from] : names) {
    choices.push_back({parseUnit(name), from});
  }
  return choices;
}

std::vector<Choice> choicesFor(const Dimension& dimension, Custom custom) {
  static const std::vector<Choice> ofEngineers = parsed({{"Pa", 0}, {"N", 0}, {"J", 0}, {"W", 0}, {"T", 0}});
  static const std::vector<Choice> ofAstronomers =
      parsed({{"cm", 0},       {"km", 1},      {"Rearth", 2}, {"Rsun", 1},  {"au", 1},   {"pc", 0.05},
              {"kpc", 1},      {"Mpc", 2},     {"s", 0},      {"hr", 1},    {"days", 4}, {"yr", 1},
              {"kyr", 10},     {"Myr", 1},     {"Gyr", 1},    {"Msun", 0},  {"km/s", 0}, {"km^2/s^2", 0},
              {"dyn/cm^2", 0}, {"Msun/yr", 0}, {"erg", 0},    {"erg/s", 0}, {"G", 0}});
  static const Unit columnOfGalaxies = parseUnit("Msun/pc^2");
  if (custom == Custom::Galaxies && dimension == columnOfGalaxies.dimension) {
    return {{columnOfGalaxies}};
  }
  std::vector<Choice> choices;
  for (const Choice& choice : custom == Custom::Engineering ? ofEngineers : ofAstronomers) {
    if (choice.unit.dimension == dimension) {
      choices.push_back(choice);
    }
  }
  if (choices.empty()) {
    const bool cgs = custom != Custom::Engineering;
    const Unit centimetres = raised({1e-2}, dimension[0]), grams = raised({1e-3}, dimension[1]);
    choices.push_back(
        {{cgs ? (centimetres * grams).factor : 1, dimension, 0, 0, baseUnitsOf(dimension, cgs)}});
  }
  return choices;
}

}  // namespace

std::vector<Unit> customaryUnits(const Dimension& dimension, Custom custom) {
  std::vector<Unit> units;
  for (const Choice& choice : choicesFor(dimension, custom)) {
    units.push_back(choice.unit);
  }
  return units;
}

Unit customaryUnit(const Dimension& dimension, Custom custom, double magnitude) {
  const std::vector<Choice> choices = choicesFor(dimension, custom);
  std::size_t index = 0;
  while (index + 1 < choices.size() &&
         magnitude >= choices[index + 1].from * choices[index + 1].unit.factor) {
    ++index;
  }
  return choices[index].unit;
}

}  // namespace sph

#include "Core/Units/Parser.h"

#include <udunits2.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <mutex>
#include <sstream>
#include <vector>

#include "Core/Error.h"
#include "Core/Platform/Platform.h"
#include "Core/Units/Unit.h"

namespace sph {
namespace {

struct Definition {
  const char* symbols;
  double factor;
  const char* of;
};

/// The astronomical values are the IAU's of 2012 and 2015, with CODATA's G of 2018. A year is Julian.
constexpr std::array<Definition, 37> definitions = {{{"g gram grams", 1e-3, "kg"},
                                                     {"meter metre meters metres", 1, "m"},
                                                     {"sec second seconds", 1, "s"},
                                                     {"min mins minute minutes", 60, "s"},
                                                     {"hr hrs hour hours", 3600, "s"},
                                                     {"d day days", 86400, "s"},
                                                     {"yr yrs year years", 31557600, "s"},
                                                     {"Hz", 1, "s-1"},
                                                     {"N", 1, "kg m s-2"},
                                                     {"Pa", 1, "N m-2"},
                                                     {"J", 1, "N m"},
                                                     {"W", 1, "J s-1"},
                                                     {"C", 1, "A s"},
                                                     {"T", 1, "kg s-2 A-1"},
                                                     {"G gauss Gauss", 1e-4, "T"},
                                                     {"dyn dyne", 1e-5, "N"},
                                                     {"erg ergs", 1e-7, "J"},
                                                     {"eV", 1.602176634e-19, "J"},
                                                     {"Ba", 0.1, "Pa"},
                                                     {"bar", 1e5, "Pa"},
                                                     {"atm", 101325, "Pa"},
                                                     {"psi", 6894.757293168, "Pa"},
                                                     {"L l litre liter", 1e-3, "m3"},
                                                     {"t tonne", 1e3, "kg"},
                                                     {"lb", 0.45359237, "kg"},
                                                     {"in inch", 0.0254, "m"},
                                                     {"ft", 0.3048, "m"},
                                                     {"angstrom Angstrom", 1e-10, "m"},
                                                     {"au AU", 149597870700, "m"},
                                                     {"pc parsec", 3.0856775814913674e16, "m"},
                                                     {"ly", 9460730472580800, "m"},
                                                     {"Rsun RSun Rsol Rodot", 6.957e8, "m"},
                                                     {"Rearth REarth", 6.3781e6, "m"},
                                                     {"Msun MSun Msol Modot solMass", 1.98841e30, "kg"},
                                                     {"Mearth MEarth", 5.97217e24, "kg"},
                                                     {"Mjup MJup MJupiter", 1.89812e27, "kg"},
                                                     {"mp", 1.67262192369e-27, "kg"}}};

constexpr std::array<std::pair<const char*, double>, 12> prefixes = {{{"f", 1e-15},
                                                                      {"p", 1e-12},
                                                                      {"n", 1e-9},
                                                                      {"u", 1e-6},
                                                                      {"m", 1e-3},
                                                                      {"c", 1e-2},
                                                                      {"d", 1e-1},
                                                                      {"h", 1e2},
                                                                      {"k", 1e3},
                                                                      {"M", 1e6},
                                                                      {"G", 1e9},
                                                                      {"T", 1e12}}};

using Owned = std::unique_ptr<ut_unit, void (*)(ut_unit*)>;

/// Our units in UDUNITS. Its own database takes tens of milliseconds to read, and lacks astronomy's.
class System {
public:
  System() {
    const std::array symbols = {"m", "kg", "s", "K", "A", "a", "h"};
    for (const char* symbol : symbols) {
      bases_.emplace_back(ut_new_base_unit(system_.get()), ut_free);
      ut_map_symbol_to_unit(symbol, UT_ASCII, bases_.back().get());
    }
    for (const Definition& definition : definitions) {
      const Owned unit(ut_scale(definition.factor, read(definition.of).get()), ut_free);
      std::istringstream names(definition.symbols);
      for (std::string symbol; names >> symbol;) {
        ut_map_symbol_to_unit(symbol.c_str(), UT_ASCII, unit.get());
      }
    }
    for (const auto& [symbol, factor] : prefixes) {
      ut_add_symbol_prefix(system_.get(), symbol, factor);
    }
  }

  std::optional<Unit> parse(const std::string& words) const {
    const Owned parsed = read(words.c_str());
    Visit visit{*this, {}};
    return parsed && ut_accept_visitor(parsed.get(), &visitor, &visit) == UT_SUCCESS
               ? std::optional(visit.unit)
               : std::nullopt;
  }

private:
  struct Visit {
    const System& system;
    Unit unit;
  };

  Owned read(const char* words) const { return {ut_parse(system_.get(), words, UT_ASCII), ut_free}; }

  static ut_status addProduct(const ut_unit*, int count, const ut_unit* const* bases, const int* powers,
                              void* state) {
    auto& [system, unit] = *static_cast<Visit*>(state);
    for (int i = 0; i < count; ++i) {
      const auto isIt = [&](const Owned& base) { return ut_compare(base.get(), bases[i]) == 0; };
      const std::size_t base =
          std::find_if(system.bases_.begin(), system.bases_.end(), isIt) - system.bases_.begin();
      if (base < unit.dimension.size()) {
        unit.dimension[base] += powers[i];
      } else {
        (base == unit.dimension.size() ? unit.a : unit.h) += powers[i];
      }
    }
    return UT_SUCCESS;
  }

  static const ut_visitor visitor;
  std::unique_ptr<ut_system, void (*)(ut_system*)> system_{ut_new_system(), ut_free_system};
  std::vector<Owned> bases_;  ///< those of `Dimension`, then a and h
};

/// A unit with an origin or a logarithm is no factor, and is refused.
const ut_visitor System::visitor = {
    [](const ut_unit* base, void* state) { return addProduct(base, 1, &base, std::array{1}.data(), state); },
    addProduct,
    [](const ut_unit*, double scale, const ut_unit* of, double origin, void* state) {
      static_cast<Visit*>(state)->unit.factor *= scale;
      return origin == 0 ? ut_accept_visitor(of, &visitor, state) : UT_VISIT_ERROR;
    },
    [](const ut_unit*, const ut_unit*, double, void*) { return UT_VISIT_ERROR; },
    [](const ut_unit*, double, const ut_unit*, void*) { return UT_VISIT_ERROR; }};

/// The library's parser and its handler of errors are global.
std::optional<Unit> parseWords(const std::string& words) {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  const ut_error_message_handler handler = ut_set_error_message_handler(ut_ignore);
  static const System system;
  std::optional<Unit> unit = system.parse(words);
  ut_set_error_message_handler(handler);
  return unit;
}

std::string withoutBlanksAround(const std::string& text) {
  const std::size_t first = text.find_first_not_of(' ');
  return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(' ') + 1 - first);
}

/// Cuts a power such as " a^0.5" off the end of `words`. One behind a quotient's bar or a product's sign
/// stays.
double takePower(std::string& words, const std::string& start) {
  const std::size_t at = words.rfind(start);
  if (at == std::string::npos || at == 0 ||
      std::string_view("/*. ").find(words[at - 1]) != std::string::npos) {
    return 0;
  }
  double power = 0;
  const char* end = words.data() + words.size();
  const auto [next, error] = readDouble(words.data() + at + start.size(), end, power);
  if (error != std::errc() || next != end) {
    return 0;
  }
  words.erase(at);
  return power;
}

/// Spells out typeset signs, and drops TeX's, as in SPLASH's "M_{Sun}".
std::string inAscii(std::string words) {
  constexpr std::array<std::pair<std::string_view, const char*>, 15> spellings = {{{"µ", "u"},
                                                                                   {"μ", "u"},
                                                                                   {"⁻¹", "-1"},
                                                                                   {"⁻²", "-2"},
                                                                                   {"⁻³", "-3"},
                                                                                   {"²", "2"},
                                                                                   {"³", "3"},
                                                                                   {"·", " "},
                                                                                   {"☉", "sun"},
                                                                                   {"⊙", "sun"},
                                                                                   {"_", ""},
                                                                                   {"{", ""},
                                                                                   {"}", ""},
                                                                                   {"\\", ""},
                                                                                   {"$", ""}}};
  for (const auto& [sign, spelling] : spellings) {
    for (std::size_t at = words.find(sign); at != std::string::npos; at = words.find(sign, at)) {
      words.replace(at, sign.size(), spelling);
    }
  }
  return words;
}

}  // namespace

UnitText::UnitText(const std::string& text) : words(withoutBlanksAround(text)) {
  h = takePower(words, " h^");
  a = takePower(words, " a^");
  double value = 0;
  const auto [next, error] = readDouble(words.data(), words.data() + words.size(), value);
  // The number in "10^10 Msun" or "1/s" belongs to the words, and "inch" does not start with infinity.
  if (error == std::errc() && std::isfinite(value) && *next != '^' && *next != '*' && *next != '/') {
    number = value;
    words = withoutBlanksAround(next);
  }
}

Unit parseUnit(const std::string& text) {
  const UnitText parts(text);
  constexpr std::size_t longest = 200;
  const std::string words = text.size() <= longest ? inAscii(parts.words) : "?";
  const bool isPlain =
      (parts.number || !words.empty()) &&
      std::all_of(words.begin(), words.end(), [](char letter) { return letter >= ' ' && letter <= '~'; });
  std::optional<Unit> unit = isPlain ? parseWords(words) : std::nullopt;
  if (unit) {
    unit = withPowers(parts.number.value_or(1) * *unit, parts.a, parts.h);
    unit->name = withoutBlanksAround(text);
  }
  if (!unit || !std::isnormal(unit->factor) || unit->factor < 0 || !std::isfinite(unit->a + unit->h)) {
    throw Error('"' + text +
                "\" is no unit that SPHVolume knows. Write it as in \"g/cm^2\", \"Msun/pc^2\", " +
                "\"km/s\" or \"kPa\", and mind the capitals.");
  }
  return *unit;
}

}  // namespace sph

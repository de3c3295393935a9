// What sets sphNG's dumps apart from Phantom's: masses and densities are stored, and iphase gives the type.

#include "Readers/Phantom/Phantom.h"

namespace sph::readers {

void addSphNgParticles(const std::string& path, const PhantomHeader& header, std::uint64_t count,
                       Columns columns, Part& part) {
  const std::optional<Column> position = takeColumn(columns, "xyz");
  if (!position || position->components != 3) {
    failDamaged(path, "it has no array xyz");
  }
  standardise(columns, smoothingLengthName, {"h"});
  standardise(columns, massName, {"m"});
  standardise(columns, densityName, {"rho"});
  struct Type {
    const char* name;
    double firstPhase, lastPhase;
  };
  // A negative phase marks the dead.
  const Column phases = scalarColumn(columns, "iphase").value_or(constantColumn(0));
  for (const Type type : {Type{gasType, 0, 0}, {"Sinks", 1, 9}, {"Stars", 10, 10}, {"Dust", 11, 127}}) {
    const auto isOfType = [type](double phase) {
      return phase >= type.firstPhase && phase <= type.lastPhase;
    };
    if (!allValues(phases, count, std::not_fn(isOfType))) {
      part.blocks.push_back({type.name, count, *position, columns, rowsWith(phases, isOfType)});
      // Small dumps leave out masses that are all alike.
      if (const double mass = header.get("pmassinitial", 0); mass > 0 && type.firstPhase == 0) {
        part.blocks.back().columns.emplace(massName, constantColumn(mass));
      }
    }
  }
}

}  // namespace sph::readers

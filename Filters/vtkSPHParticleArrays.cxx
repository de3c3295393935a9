#include "Filters/vtkSPHParticleArrays.h"

#include <vtkObjectFactory.h>

#include "Filters/BlockCopies.h"

vtkStandardNewMacro(vtkSPHParticleArrays);

void vtkSPHParticleArrays::Compute(vtkDataObject* input, const sph::ParticleSource& source,
                                   vtkInformationVector* outputs) {
  const sph::KernelChoice& choice = source.conventions().choice;
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  const sph::ParticleOutput copy(input, source.particles(), output);
  const auto add = [&](const char* name, double sph::Particle::*member, double divisor) {
    copy.add(
        name, [&](std::size_t, const sph::Particle& particle) { return particle.*member / divisor; },
        sph::missing);
  };
  add("SmoothingLength", &sph::Particle::radius, choice.supportFactor);
  add("Mass", &sph::Particle::mass, source.units().massFactor());
  add("Density", &sph::Particle::density, 1);

  // Readers of the output refuse a kernel that is not built in until they are given its table.
  sph::FileHints hints{choice.kernel->name(), choice.supportFactor, source.reader().hints().periodicBox};
  hints.isPeriodic = source.reader().hints().isPeriodic;
  hints.dimensions = source.dimensions();
  if (this->Settings.periodicBox != sph::Bounds{}) {
    hints.periodicBox = this->Settings.periodicBox;
  }
  if (!hints.periodicBox && source.reader().lostItsBox()) {
    hints.periodicBox = sph::Bounds{};
  }
  const sph::ParticleUnits& units = source.units();
  const std::set<std::string>& masses = source.reader().sources()[1];
  sph::UnitTable table = units.table();
  table.set("SmoothingLength", units.length());
  table.set("Mass", units.massFactor() == 1 ? units.mass() : units.of(*masses.begin()));
  table.set("Density", units.of(""));
  sph::addHints(output, hints);
  sph::addUnits(output, table);
  for (vtkPointSet* block : copy.blocks()) {
    sph::addHints(block, hints);
    sph::addUnits(block, table);
  }
}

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
  add("Mass", &sph::Particle::mass, 1);
  add("Density", &sph::Particle::density, 1);

  // Readers of the output refuse a kernel that is not built in until they are given its table.
  sph::FileHints hints{choice.kernel->name(), choice.supportFactor, source.reader().hints().periodicBox};
  hints.dimensions = source.dimensions();
  if (this->Settings.periodicBox != sph::Bounds{}) {
    hints.periodicBox = this->Settings.periodicBox;
  }
  sph::addHints(output, hints);
  for (vtkPointSet* block : copy.blocks()) {
    sph::addHints(block, hints);
  }
}

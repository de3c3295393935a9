#include "Filters/vtkSPHParticleArrays.h"

#include <vtkObjectFactory.h>

#include "Filters/BlockCopies.h"

vtkStandardNewMacro(vtkSPHParticleArrays);

void vtkSPHParticleArrays::Compute(vtkDataObject* input, sph::ParticleSource& source,
                                   vtkInformationVector* outputs) {
  const sph::Particles particles = source.take();
  const sph::KernelChoice& choice = source.conventions().choice;
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  const sph::ParticleOutput copy(input, source, particles.size(), output);
  copy.add(
      "SmoothingLength", [&](std::size_t i) { return particles[i].radius / choice.supportFactor; },
      sph::missing);
  copy.add(
      "Mass", [&](std::size_t i) { return particles[i].mass; }, sph::missing);
  copy.add(
      "Density", [&](std::size_t i) { return particles[i].density; }, sph::missing);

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

#include "Filters/vtkSPHFlow.h"

#include <vtkObjectFactory.h>

#include "Core/Analysis/Flow.h"
#include "Core/Error.h"
#include "Filters/Meshes.h"
#include "Input/DataBlock.h"
#include "Input/ParticleSource.h"

vtkStandardNewMacro(vtkSPHFlow);

void vtkSPHFlow::Check() const {
  if (!this->SecondInput()) {
    throw sph::Error(
        "it has no Surface, the mesh through which the flow is measured. Make one, such as a Plane, and "
        "choose "
        "it with Change Input.");
  }
}

sph::FieldArrays vtkSPHFlow::ArraysToRead(vtkDataObject* input, const sph::Ranks& ranks) {
  sph::FieldArrays arrays;
  if (ranks.any(!sph::blocksOf(input).empty())) {
    arrays.value = sph::velocityAmong(ArrayNames(input, ranks, true), this->VelocityArray);
  }
  return arrays;
}

sph::Measurements vtkSPHFlow::Measure(vtkDataObject*, const sph::ParticleSource& source) {
  return sph::measureFlow(this->StepOf(source, source.particles()),
                          sph::meshOf(this->SecondInput(), source.ranks()), source.arrays().value);
}

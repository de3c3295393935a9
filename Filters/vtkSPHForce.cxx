#include "Filters/vtkSPHForce.h"

#include <vtkObjectFactory.h>

#include "Core/Analysis/Force.h"
#include "Filters/Meshes.h"
#include "Input/Checks.h"
#include "Input/DataBlock.h"
#include "Input/ParticleSource.h"
#include "Input/Provenance.h"

vtkStandardNewMacro(vtkSPHForce);

void vtkSPHForce::Check() const {
  if (!this->SecondInput()) {
    throw sph::Error(
        "it has no Body on which the liquid presses. Open its mesh or its boundary particles, and choose "
        "them "
        "with Change Input.");
  }
}

sph::FieldArrays vtkSPHForce::ArraysToRead(vtkDataObject* input, const sph::Ranks& ranks) {
  sph::FieldArrays arrays;
  if (ranks.any(!sph::blocksOf(input).empty())) {
    const std::vector<std::string> vectors = ArrayNames(input, ranks, true);
    arrays.value = sph::pressureAmong(ArrayNames(input, ranks, false), this->PressureArray);
    if (std::count(vectors.begin(), vectors.end(), arrays.value) > 0) {
      throw sph::Error("Pressure Array is \"" + arrays.value +
                       "\", which is a vector. Choose an array of one component.");
    }
  }
  return arrays;
}

sph::Measurements vtkSPHForce::Measure(vtkDataObject*, const sph::ParticleSource& source) {
  const sph::LiquidStep liquid = this->StepOf(source, source.particles());
  const sph::Vector point = sph::vectorOf(this->Point);
  const std::string& pressure = source.arrays().value;
  if (const sph::UsersMesh mesh = sph::meshOf(this->SecondInput(), source.ranks()); !mesh.empty()) {
    return sph::measureForce(liquid, mesh, point, pressure);
  }
  const sph::ParticleReader body(sph::arraysOf(sph::inputOf(this, 0, 1), source.ranks()), this->Settings,
                                 source.arrays(), source.ranks());
  return sph::measureForce(liquid, sph::ParticleSet(body.views()), point, pressure);
}

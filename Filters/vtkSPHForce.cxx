#include "Filters/vtkSPHForce.h"

#include <vtkObjectFactory.h>

#include <sstream>

#include "Core/Analysis/Force.h"
#include "Filters/Meshes.h"
#include "Input/Checks.h"
#include "Input/DataBlock.h"
#include "Input/ParticleSource.h"
#include "Input/Provenance.h"

namespace {

std::vector<double> markersIn(std::string text) {
  std::replace(text.begin(), text.end(), ',', ' ');
  std::istringstream words(text + " ");
  std::vector<double> markers;
  for (long long marker = 0; words >> marker;) {
    markers.push_back(static_cast<double>(marker));
  }
  if (!words.eof()) {
    throw sph::Error(
        "Markers holds something other than whole numbers. Set it as in \"12, 21\", or empty it.");
  }
  return markers;
}

}  // namespace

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
  const sph::Ranks& ranks = source.ranks();
  const std::vector<double> markers = markersIn(this->Markers);
  if (const sph::UsersMesh mesh = sph::meshOf(this->SecondInput(), ranks); !mesh.empty()) {
    if (!markers.empty()) {
      throw sph::Error(
          "Markers choose among boundary particles, but Body is a mesh. Empty Markers, and take a part of "
          "the mesh with the Threshold filter.");
    }
    return sph::measureForce(liquid, mesh, point, pressure);
  }
  // The second array of a field brings the markers along.
  const sph::ParticleReader reader(sph::arraysOf(sph::inputOf(this, 0, 1), ranks), this->Settings,
                                   {{pressure, sph::Attribute::magnitude, this->MarkerArray}}, ranks);
  const sph::ParticleSet body(reader.views());
  return sph::measureForce(
      liquid, markers.empty() ? body : sph::marked(body, this->MarkerArray, markers, ranks), point, pressure);
}

#include "Filters/vtkSPHGauges.h"

#include <vtkObjectFactory.h>

#include "Core/Analysis/GaugeSieve.h"
#include "Input/Checks.h"
#include "Input/PointValues.h"

vtkStandardNewMacro(vtkSPHGauges);

void vtkSPHGauges::AddPoint(double x, double y, double z) {
  this->Points.insert(this->Points.end(), {x, y, z});
  this->Modified();
}

void vtkSPHGauges::ClearPoints() {
  this->Points.clear();
  this->Modified();
}

sph::Gauges vtkSPHGauges::Request() const {
  sph::Gauges gauges{{}, sph::vectorOf(this->Up)};
  for (std::size_t first = 0; first < this->Points.size(); first += 3) {
    gauges.points.push_back(sph::vectorOf(&this->Points[first]));
  }
  return gauges;
}

void vtkSPHGauges::Check() const {
  this->Request().check();
}

sph::FieldArrays vtkSPHGauges::ArraysToRead(vtkDataObject*, const sph::Ranks&) {
  if (this->SieveTime != this->GetMTime()) {
    this->Sieve = std::make_shared<sph::GaugeSieve>(this->Request());
    this->SieveTime = this->GetMTime();
  }
  sph::FieldArrays arrays;
  arrays.sieve = std::cref(*this->Sieve);
  return arrays;
}

sph::Measurements vtkSPHGauges::Measure(vtkDataObject* input, const sph::ParticleSource& source) {
  if (source.reader().totals().empty()) {
    return sph::readGauges(this->StepOf(source, source.particles()), this->Request(), {});
  }
  const sph::PointValues values(input, source, this->PointArrays);
  std::vector<std::pair<std::string, int>> arrays;
  for (const sph::PointValues::Array& array : values.arrays()) {
    arrays.emplace_back(array.name, array.components);
  }
  return sph::readGauges(this->StepOf(source, values.particles()), this->Request(), arrays);
}

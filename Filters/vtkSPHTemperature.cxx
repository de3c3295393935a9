#include "Filters/vtkSPHTemperature.h"

#include <vtkObjectFactory.h>

#include "Filters/Amending.h"
#include "Input/Analyses/ParticleAnalyses.h"
#include "Input/Provenance.h"

vtkStandardNewMacro(vtkSPHTemperature);

void vtkSPHTemperature::Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                const sph::Ranks& ranks) {
  const sph::TemperatureSettings own{this->InternalEnergyArray, this->EnergyUnit, this->Gamma,
                                     this->MolecularWeight, this->HydrogenFraction};
  sph::Amendment amendment = sph::withTemperature(sph::arraysOf(sph::inputOf(this), ranks), own, ranks);
  this->WarnOfEach(amendment.warnings);
  sph::amend(vtkDataObject::GetData(inputs[0]), amendment, vtkDataObject::GetData(outputs));
}

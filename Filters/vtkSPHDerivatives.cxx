#include "Filters/vtkSPHDerivatives.h"

#include <vtkObjectFactory.h>

#include "Filters/Amending.h"
#include "Input/Analyses/ParticleAnalyses.h"

vtkStandardNewMacro(vtkSPHDerivatives);

void vtkSPHDerivatives::Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                const sph::Ranks& ranks) {
  sph::Amendment amendment =
      sph::withDerivatives(sph::hostDataOf(sph::inputOf(this), this->Settings, ranks), this->PointArrays,
                           this->Method, this->Settings, ranks, this->ProgressReporter());
  this->WarnOfEach(amendment.warnings);
  sph::amend(vtkDataObject::GetData(inputs[0]), amendment, vtkDataObject::GetData(outputs));
}

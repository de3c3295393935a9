#include "Filters/vtkSPHFrame.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include "Core/Checks.h"
#include "Filters/Amending.h"
#include "Filters/BlockCopies.h"
#include "Input/Analyses/Framing.h"
#include "Input/DataBlock.h"
#include "Input/Provenance.h"

vtkStandardNewMacro(vtkSPHFrame);

int vtkSPHFrame::FillInputPortInformation(int port, vtkInformation* information) {
  information->Set(INPUT_IS_OPTIONAL(), port > 0 ? 1 : 0);
  return this->Superclass::FillInputPortInformation(port, information);
}

void vtkSPHFrame::Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                          const sph::Ranks& ranks) {
  vtkDataObject *input = vtkDataObject::GetData(inputs[0]), *output = vtkDataObject::GetData(outputs);
  // Stars form late, and a step without them needs no frame.
  if (!ranks.any(!sph::blocksOf(input).empty())) {
    sph::copyBlocks(input, output);
    return;
  }
  const auto has = [&](int port) { return inputs[port]->GetNumberOfInformationObjects() > 0; };
  const sph::FrameSettings own{
      this->Origin,     this->Orientation,   this->Radius, sph::vectorOf(this->Point),
      this->ParticleID, this->VelocityArray, this->IDArray};
  const sph::HostData reference =
      sph::hostDataOf(sph::inputOf(this, 0, has(1) ? 1 : 0), this->Settings, ranks);
  const sph::ArraySet sinks = has(2) ? sph::arraysOf(sph::inputOf(this, 0, 2), ranks) : sph::ArraySet();
  const sph::FoundFrame found = sph::frameOf(reference, has(2) ? &sinks : nullptr, own, this->Settings, ranks,
                                             this->ProgressReporter());
  this->WarnOfEach(found.warnings);
  sph::Amendment amendment =
      sph::inFrame(has(1) ? sph::arraysOf(sph::inputOf(this), ranks) : reference.arrays, found, own, ranks);
  sph::amend(input, amendment, output);
}

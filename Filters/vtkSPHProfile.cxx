#include "Filters/vtkSPHProfile.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>

#include "Filters/Amending.h"
#include "Filters/Images.h"
#include "Input/Analyses/ParticleAnalyses.h"
#include "Input/Arrays.h"

namespace {

void addColumns(const sph::ProfileTable& profile, vtkFieldData* data) {
  for (const auto& [name, components, values] : profile.columns) {
    std::copy(values.begin(), values.end(),
              sph::addEmptyArray<double>(data, name.c_str(), values.size() / components, components));
  }
}

}  // namespace

vtkStandardNewMacro(vtkSPHProfile);

int vtkSPHProfile::RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) {
  vtkInformation* output = outputs->GetInformationObject(0);
  if (this->IsMap() && !vtkImageData::GetData(output)) {
    output->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkImageData>());
  } else if (!this->IsMap() && !vtkTable::GetData(output)) {
    output->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkTable>());
  }
  return 1;
}

int vtkSPHProfile::RequestInformation(vtkInformation*, vtkInformationVector**,
                                      vtkInformationVector* outputs) {
  vtkInformation* output = outputs->GetInformationObject(0);
  if (this->IsMap()) {
    sph::announceImage(output, {this->Bins, this->SecondBins, 0});
  } else {
    output->Remove(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT());
    output->Remove(CAN_PRODUCE_SUB_EXTENT());
  }
  return 1;
}

void vtkSPHProfile::Execute(vtkInformationVector**, vtkInformationVector* outputs, const sph::Ranks& ranks) {
  const sph::ProfileSettings own{
      {this->BinBy, {this->Range[0], this->Range[1]}, this->Bins, this->Logarithmic},
      {this->SecondBinBy,
       {this->SecondRange[0], this->SecondRange[1]},
       this->SecondBins,
       this->SecondLogarithmic},
      this->PointArrays,
      this->VelocityArray};
  std::vector<std::string> warnings;
  const sph::ProfileTable profile =
      sph::profileOf(sph::hostDataOf(sph::inputOf(this), this->Settings, ranks), own, this->Settings, ranks,
                     this->ProgressReporter(), warnings);
  this->WarnOfEach(warnings);
  sph::addUnits(vtkDataObject::GetData(outputs), profile.units);
  if (!profile.second) {
    if (ranks.rank() == 0) {
      addColumns(profile, vtkTable::GetData(outputs)->GetRowData());
    }
    return;
  }
  const auto [left, right] = profile.first.sides();
  const auto [bottom, top] = profile.second->sides();
  vtkImageData* image = vtkImageData::GetData(outputs);
  sph::layOutImage(image, {{left, bottom, 0}, {right, top, 0}}, {this->Bins, this->SecondBins, 0});
  addColumns(profile, image->GetCellData());
  image->GetCellData()->SetActiveScalars("Mass");
  sph::keepOwnPiece(outputs->GetInformationObject(0));
}

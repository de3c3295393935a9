#include "Filters/vtkSPHSample.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "Core/Error.h"
#include "Core/Failure.h"
#include "Filters/SampleScenes.h"
#include "Input/Arrays.h"
#include "Input/Hints.h"
#include "Input/Vertices.h"

namespace {

constexpr int maxParticles = 100'000'000;

float* addArray(vtkPolyData* data, const char* name, int components) {
  return sph::addEmptyArray<float>(data->GetPointData(), name, data->GetNumberOfPoints(), components);
}

}  // namespace

vtkStandardNewMacro(vtkSPHSample);

vtkSPHSample::vtkSPHSample() {
  this->SetNumberOfInputPorts(0);
}

int vtkSPHSample::RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) {
  outputs->GetInformationObject(0)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  return 1;
}

int vtkSPHSample::RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) {
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* request = outputs->GetInformationObject(0);
  vtkPolyData* output = vtkPolyData::GetData(request);
  const std::string failure = sph::failureOf([&] {
    this->Generate(request->Get(Pipeline::UPDATE_PIECE_NUMBER()),
                   std::max(1, request->Get(Pipeline::UPDATE_NUMBER_OF_PIECES())), output);
  });
  if (!failure.empty()) {
    output->Initialize();
    vtkErrorMacro("SPH Sample: " << failure);
  }
  return 1;
}

void vtkSPHSample::Generate(int piece, int pieces, vtkPolyData* output) const {
  if (this->NumberOfParticles < 0 || this->NumberOfParticles > maxParticles) {
    throw sph::Error("Number Of Particles is " + std::to_string(this->NumberOfParticles) +
                     ". Set it from 0 to 100,000,000.");
  }
  const vtkIdType first = vtkIdType{this->NumberOfParticles} * piece / pieces;
  const vtkIdType end = vtkIdType{this->NumberOfParticles} * (piece + 1) / pieces;
  vtkNew<vtkPoints> points;
  auto* position = static_cast<float*>(sph::allocate(points->GetData(), end - first, 3));
  output->SetPoints(points);
  float* smoothingLength = addArray(output, "SmoothingLength", 1);
  float* mass = addArray(output, "Mass", 1);
  float* density = addArray(output, "Density", 1);
  float* temperature = addArray(output, "Temperature", 1);
  float* velocity = addArray(output, "Velocity", 3);

  vtkIdType index = -1;
  sph::makeSampleScene(this->Scene, this->NumberOfParticles, this->Seed,
                       [&](const sph::SampleParticle& particle) {
                         if (++index < first || index >= end) {
                           return;
                         }
                         for (int axis = 0; axis < 3; ++axis) {
                           *position++ = particle.position[axis];
                           *velocity++ = particle.velocity[axis];
                         }
                         *smoothingLength++ = particle.smoothingLength;
                         *mass++ = particle.mass;
                         *density++ = particle.density;
                         *temperature++ = particle.temperature;
                       });
  sph::addVertices(output);
  sph::addHints(output, {"Cubic Spline", 2, {}});
}

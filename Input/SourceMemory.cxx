#include "Input/SourceMemory.h"

#include <vtkInformation.h>
#include <vtkInformationObjectBaseKey.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>

namespace sph {
namespace {

class MemoryHolder : public vtkObject {
public:
  static MemoryHolder* New() { VTK_STANDARD_NEW_BODY(MemoryHolder); }

  std::shared_ptr<SourceMemory> memory = std::make_shared<SourceMemory>();
};

}  // namespace

std::shared_ptr<SourceMemory> memoryOf(vtkAlgorithm* producer) {
  if (!producer) {
    return std::make_shared<SourceMemory>();
  }
  static auto* const key = vtkInformationObjectBaseKey::MakeKey("MEMORY", "SPHVolume");  // VTK deletes it
  vtkInformation* information = producer->GetInformation();
  if (!information->Has(key)) {
    information->Set(key, vtkNew<MemoryHolder>());
  }
  return static_cast<MemoryHolder*>(information->Get(key))->memory;
}

}  // namespace sph

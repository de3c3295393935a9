#include "Filters/TiltedImage.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkSmartPointer.h>
#include <vtkUniformGrid.h>

namespace sph {
namespace {

/// vtkContourFilter takes its general way for a vtkUniformGrid, whose own cells ignore the orientation too.
/// To all else this is a vtkImageData, and so is a copy that is saved or sent.
class TiltedImage : public vtkUniformGrid {
public:
  static TiltedImage* New() { VTK_STANDARD_NEW_BODY(TiltedImage); }

  int GetDataObjectType() override { return VTK_IMAGE_DATA; }
  // NOLINTBEGIN(bugprone-parent-virtual-call)
  vtkCell* GetCell(int i, int j, int k) override { return this->vtkImageData::GetCell(i, j, k); }
  vtkCell* GetCell(vtkIdType id) override { return this->vtkImageData::GetCell(id); }
  void GetCell(vtkIdType id, vtkGenericCell* cell) override { this->vtkImageData::GetCell(id, cell); }
  // NOLINTEND(bugprone-parent-virtual-call)

protected:
  const char* GetClassNameInternal() const override { return "vtkImageData"; }
  vtkObjectBase* NewInstanceInternal() const override { return New(); }
};

}  // namespace

void provideImage(vtkInformation* output, bool mayTilt) {
  vtkDataObject* present = vtkDataObject::GetData(output);
  if (!present || (vtkUniformGrid::SafeDownCast(present) != nullptr) != mayTilt) {
    output->Set(vtkDataObject::DATA_OBJECT(),
                vtk::TakeSmartPointer<vtkImageData>(mayTilt ? TiltedImage::New() : vtkImageData::New()));
  }
}

}  // namespace sph

#include "Filters/vtkSPHMeshWriter.h"

#include <vtkByteSwap.h>
#include <vtkErrorCode.h>
#include <vtkObjectFactory.h>
#include <vtkPLYWriter.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <array>
#include <sstream>
#include <string_view>
#include <vtksys/FStream.hxx>

#include "Core/Conventions/ArrayNames.h"

namespace {

vtkDataArray* velocityOf(vtkPolyData* mesh) {
  for (int index = 0; mesh && index < mesh->GetPointData()->GetNumberOfArrays(); ++index) {
    vtkDataArray* array = mesh->GetPointData()->GetArray(index);
    if (array && array->GetName() && array->GetNumberOfComponents() == 3 &&
        sph::recogniseArray(sph::Quantity::Velocity, {array->GetName()})) {
      return array;
    }
  }
  return nullptr;
}

/// Of one vertex in a binary file, from the lines of the header that declare its properties.
std::size_t bytesOf(std::string_view properties) {
  std::size_t bytes = 0;
  for (const auto& [type, size] :
       {std::pair("property uchar ", 1), {"property float ", 4}, {"property double ", 8}}) {
    for (std::size_t at = properties.find(type); at != std::string_view::npos;
         at = properties.find(type, at + 1)) {
      bytes += size;
    }
  }
  return bytes;
}

/// Copies a file of vtkPLYWriter, whose vertices come before its faces. Returns false if it is cut short.
bool addVelocity(std::string_view ply, vtkDataArray* velocity, bool isText, std::ostream& file) {
  constexpr std::string_view lastLine = "end_header\n";
  if (ply.find(lastLine) == std::string_view::npos) {
    return false;
  }
  const std::size_t vertices = ply.find("element vertex"), faces = ply.find("element face"),
                    bytes = bytesOf(ply.substr(vertices, faces - vertices));
  std::size_t next = ply.find(lastLine, faces) + lastLine.size();
  file << ply.substr(0, faces)
       << "property float velocity_x\nproperty float velocity_y\nproperty float velocity_z\n"
       << ply.substr(faces, next - faces);
  for (vtkIdType vertex = 0; vertex < velocity->GetNumberOfTuples(); ++vertex) {
    std::array<float, 3> value{};
    std::copy_n(velocity->GetTuple3(vertex), value.size(), value.begin());
    const std::size_t end = isText ? ply.find('\n', next) : next + bytes;
    if (end >= ply.size()) {
      return false;
    }
    file << ply.substr(next, end - next);
    next = end + (isText ? 1 : 0);
    if (isText) {
      file << ' ' << value[0] << ' ' << value[1] << ' ' << value[2] << '\n';
    } else {
      vtkByteSwap::SwapLERangeWrite(value.data(), value.size(), &file);
    }
  }
  file << ply.substr(next);
  return true;
}

}  // namespace

vtkStandardNewMacro(vtkSPHMeshWriter);

void vtkSPHMeshWriter::WriteData() {
  vtkPolyData* mesh = vtkPolyData::SafeDownCast(this->GetInput());
  vtkDataArray* velocity = mesh && mesh->GetNumberOfPolys() > 0 ? velocityOf(mesh) : nullptr;
  this->Writer->SetDataByteOrderToLittleEndian();
  this->Superclass::WriteData();
  if (!velocity || !this->Writer->GetFileName()) {
    return;
  }
  std::ostringstream plain;
  plain << vtksys::ifstream(this->Writer->GetFileName(), std::ios::binary).rdbuf();
  vtksys::ofstream file(this->Writer->GetFileName(), std::ios::binary);
  file.imbue(std::locale::classic());
  if (!addVelocity(plain.str(), velocity, this->Writer->GetFileType() == VTK_ASCII, file) || !file.flush()) {
    this->SetErrorCode(vtkErrorCode::CannotOpenFileError);
    vtkErrorMacro("SPH Surface: cannot write \"" << this->Writer->GetFileName()
                                                 << "\". Check its folder, and the room on the disk.");
  }
}

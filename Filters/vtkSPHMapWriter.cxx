#include "Filters/vtkSPHMapWriter.h"

#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMatrix3x3.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "Core/Analysis/MapFiles.h"
#include "Core/Checks.h"
#include "Core/Parallel.h"
#include "Input/Provenance.h"
#include "Input/Views.h"

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

/// Where the values of one rank's piece lie.
struct ImagePiece {
  sph::Index first{}, counts{};
  sph::PointLattice whole;  ///< with the node 0 as its origin
};

std::vector<std::string> namesIn(vtkDataSetAttributes* data) {
  std::vector<std::string> names;
  for (int index = -1; index < data->GetNumberOfArrays(); ++index) {
    vtkDataArray* array = index < 0 ? data->GetScalars() : data->GetArray(index);
    if (array && array->GetName() &&
        array->GetName() != std::string(vtkDataSetAttributes::GhostArrayName())) {
      names.emplace_back(array->GetName());
    }
  }
  return names;
}

ImagePiece pieceOf(vtkImageData* image, bool ofCells) {
  ImagePiece piece;
  piece.whole.origin = sph::vectorOf(image->GetOrigin());
  piece.whole.spacing = sph::vectorOf(image->GetSpacing());
  for (int axis = 0; axis < 3 && image->GetNumberOfPoints() > 0; ++axis) {
    for (int row = 0; row < 3; ++row) {
      piece.whole.axes[axis][row] = image->GetDirectionMatrix()->GetElement(row, axis);
    }
    const int cells = image->GetDimensions()[axis] - 1;
    piece.first[axis] = image->GetExtent()[std::size_t{2} * axis];
    piece.counts[axis] = ofCells ? std::max(cells, 1) : cells + 1;
    if (ofCells && cells > 0) {
      piece.whole.origin = piece.whole.origin + piece.whole.spacing[axis] / 2 * piece.whole.axes[axis];
    }
  }
  return piece;
}

std::size_t sizeOf(const ImagePiece& piece) {
  return std::size_t{1} * piece.counts[0] * piece.counts[1] * piece.counts[2];
}

/// The one that covers all others.
ImagePiece united(const std::vector<ImagePiece>& pieces) {
  ImagePiece all;
  for (const ImagePiece& piece : pieces) {
    if (sizeOf(all) == 0) {
      all = piece;
    }
    for (int axis = 0; axis < 3 && sizeOf(piece) > 0; ++axis) {
      const int end = std::max(all.first[axis] + all.counts[axis], piece.first[axis] + piece.counts[axis]);
      all.first[axis] = std::min(all.first[axis], piece.first[axis]);
      all.counts[axis] = end - all.first[axis];
    }
  }
  return all;
}

/// The values of all pieces on the first rank, and none on the others.
sph::Numbers gathered(const sph::Numbers& own, const std::vector<ImagePiece>& pieces,
                      const sph::Ranks& ranks) {
  if (ranks.alone()) {
    return own;
  }
  std::vector<std::vector<double>> outgoing(ranks.count());
  outgoing[0].resize(sizeOf(pieces[ranks.rank()]));
  own.read({0, outgoing[0].size()}, outgoing[0].data());
  const std::vector<double> values = ranks.exchange(outgoing).items;
  if (ranks.rank() > 0) {
    return sph::Numbers();
  }
  const ImagePiece all = united(pieces);
  std::vector<double> whole(sizeOf(all), sph::missing);
  const double* next = values.data();
  for (const auto& [first, counts, lattice] : pieces) {
    for (std::size_t z = 0; static_cast<int>(z) < counts[2]; ++z) {
      for (int y = 0; y < counts[1]; ++y, next += counts[0]) {
        const std::size_t row = (z + first[2] - all.first[2]) * all.counts[1] + y + first[1] - all.first[1];
        std::copy_n(next, counts[0], &whole[row * all.counts[0] + first[0] - all.first[0]]);
      }
    }
  }
  return sph::Numbers(std::move(whole));
}

}  // namespace

vtkStandardNewMacro(vtkSPHMapWriter);

void vtkSPHMapWriter::Write() {
  this->Modified();
  this->Update();
}

int vtkSPHMapWriter::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                         vtkInformationVector* outputs) {
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  input->Set(Pipeline::UPDATE_PIECE_NUMBER(), this->Piece);
  input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), this->NumberOfPieces);
  return this->Superclass::RequestUpdateExtent(request, inputs, outputs);
}

void vtkSPHMapWriter::Execute(vtkInformationVector** inputs, vtkInformationVector*, const sph::Ranks& ranks) {
  const bool isFits = sph::chosen<bool>("Format", this->Format, {{"FITS", true}, {"NumPy", false}});
  vtkImageData* image = vtkImageData::GetData(inputs[0]);
  if (!image) {
    throw sph::Error("its input is no image. Save the output of SPH Projection, SPH Slice or SPH Grid.");
  }
  const std::vector<std::string> onCells = ranks.distinct(namesIn(image->GetCellData()));
  const std::vector<std::string> all = sph::Ranks().distinct(
      sph::concatenated<std::string>({onCells, ranks.distinct(namesIn(image->GetPointData()))}));
  if (all.empty()) {
    throw sph::Error("the image has no values, so nothing is written. Mend the cause that its filter names.");
  }
  const std::string first = this->Array == "Auto" ? all.front() : this->Array;
  if (std::count(all.begin(), all.end(), first) == 0) {
    throw sph::Error(sph::notAmong("Array", first, all));
  }
  const auto isOnCells = [&](const std::string& name) {
    return std::count(onCells.begin(), onCells.end(), name) > 0;
  };
  std::vector<std::string> names{first};
  std::copy_if(all.begin(), all.end(), std::back_inserter(names), [&](const std::string& name) {
    return isFits && name != first && isOnCells(name) == isOnCells(first);
  });

  const std::vector<ImagePiece> pieces = ranks.allGather(std::vector{pieceOf(image, isOnCells(first))});
  const sph::UnitTable units = sph::arraysOf(sph::inputOf(this), ranks).units;
  std::vector<sph::MapLayer> layers;
  for (const std::string& name : names) {
    vtkDataArray* array = image->GetAttributes(isOnCells(name) ? vtkDataObject::CELL : vtkDataObject::POINT)
                              ->GetArray(name.c_str());
    const bool isWhole =
        array && static_cast<std::size_t>(array->GetNumberOfTuples()) >= sizeOf(pieces[ranks.rank()]);
    std::vector<sph::Numbers> components = isWhole ? sph::componentsOf(array) : std::vector<sph::Numbers>();
    const double width =
        ranks.reduced(std::max(1.0, static_cast<double>(components.size())), sph::Reduction::Greatest);
    components.resize(static_cast<std::size_t>(width), sph::Numbers(sph::missing));
    for (sph::Numbers& component : components) {
      component = gathered(component, pieces, ranks);
    }
    layers.push_back({name, std::move(components), units.of(name)});
  }
  if (ranks.rank() > 0) {
    return;
  }
  auto [corner, counts, lattice] = united(pieces);
  lattice.origin = lattice.at(corner);
  lattice.counts = counts;
  if (!isFits) {
    sph::writeNpy(this->FileName, lattice, layers.front());
    return;
  }
  vtkInformation* about = image->GetInformation();
  const bool hasTime = about->Has(vtkDataObject::DATA_TIME_STEP());
  sph::writeFits(this->FileName, lattice, layers, units,
                 hasTime ? std::optional(about->Get(vtkDataObject::DATA_TIME_STEP())) : std::nullopt);
}

#include "Filters/vtkSPHSurface.h"

#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkMarchingCubesTriangleCases.h>
#include <vtkMarchingSquaresLineCases.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTypeInt32Array.h>

#include <cstring>

#include "Core/Analysis/SurfaceFairing.h"
#include "Core/Analysis/SurfaceShaping.h"
#include "Core/Conventions/Filling.h"
#include "Core/Conventions/Sampling.h"
#include "Filters/FieldSampler.h"
#include "Input/Arrays.h"
#include "Input/Checks.h"

namespace {

/// Of the level. The cells that huge particles reach are not worth so small a weight.
constexpr double negligibleShare = 1e-3;

template <typename Case>
sph::CellCases casesOf(const Case* cases, std::size_t count) {
  sph::CellCases table;
  std::transform(cases, cases + count, std::back_inserter(table), [](const Case& one) {
    return std::vector<int>(one.edges, std::find(std::begin(one.edges), std::end(one.edges), -1));
  });
  return table;
}

template <typename Array, typename Tuple>
vtkSmartPointer<Array> arrayOf(const std::vector<Tuple>& tuples) {
  auto array = vtkSmartPointer<Array>::New();
  sph::allocate(array, tuples.size(), sizeof(Tuple) / sizeof(typename Array::ValueType));
  if (!tuples.empty()) {
    std::memcpy(array->GetPointer(0), tuples.data(), tuples.size() * sizeof(Tuple));
  }
  return array;
}

vtkSmartPointer<vtkCellArray> cellsOf(const std::vector<std::int32_t>& corners, int cornersPerCell) {
  std::vector<std::int32_t> starts(corners.size() / cornersPerCell + 1);
  std::generate(starts.begin(), starts.end(),
                [next = -cornersPerCell, cornersPerCell]() mutable { return next += cornersPerCell; });
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(arrayOf<vtkTypeInt32Array>(starts), arrayOf<vtkTypeInt32Array>(corners));
  return cells;
}

}  // namespace

vtkStandardNewMacro(vtkSPHSurface);

void vtkSPHSurface::Check() const {
  sph::notNegative("Cell Size", this->CellSize);
  sph::SurfaceStyle{this->Level, this->KeepDrops, this->Smoothing}.check();
}

void vtkSPHSurface::Resample(const sph::FieldSampler& fields, vtkInformationVector* outputs) {
  const double shareOfShaping = this->KeepDrops || this->Smoothing > 0 ? 0.2 : 0, shareOfMesh = 0.85;
  const sph::ParticleSource& source = fields.source();
  const sph::ParticleSet particles = sph::shapedForSurface(
      sph::withoutFaintGiants(fields.values().particles(), source.sample(),
                              *source.conventions().choice.kernel, source.dimensions(),
                              negligibleShare * this->Level, source.ranks()),
      source.fieldSettings(), source.plane(), {this->Level, this->KeepDrops, this->Smoothing},
      fields.summing().during(0, shareOfShaping).progress);
  const sph::Sampler sampler = fields.summing().sampler.of(particles);
  const sph::Summing summing{sampler, source.ranks(),
                             fields.summing().during(shareOfShaping, shareOfMesh).progress};
  const double cellSize = this->CellSize > 0
                              ? this->CellSize
                              : sph::suggestCellSize(summing.sampler, source.sample(), source.ranks());
  if (const double radius = sph::quantile(sph::valuesOf(source.sample(), &sph::Particle::radius), 0.5);
      this->CellSize == 0 && source.size() > 0 && cellSize > radius) {
    this->Warn("a few very large particles allow no cells below " + sph::roughly(cellSize) +
               ", while the usual support radius is " + sph::roughly(radius) +
               ", so the surface is coarse. Remove them with the Threshold filter.");
  }
  sph::Surface surface =
      sph::surfaceOf(summing, this->Level, cellSize,
                     source.plane() ? casesOf(vtkMarchingSquaresLineCases::GetCases(), 16)
                                    : casesOf(vtkMarchingCubesTriangleCases::GetCases(), 256));
  sph::fair(surface, source.dimensions(), this->Smoothing);
  if (surface.points.empty() && source.size() > 0) {
    this->Warn("there is no surface, since the sum of (m / density) W reaches only " +
               sph::roughly(surface.greatestSum) + " on cells of " + sph::roughly(cellSize) +
               ". Set a lower Level or a smaller Cell Size, or check the units of mass and density.");
  }
  const sph::Fields averages =
      fields.averagesAt(particles, surface.places, surface.points.size(), shareOfMesh);
  if (source.ranks().rank() > 0) {
    return;
  }

  vtkPolyData* output = vtkPolyData::GetData(outputs);
  vtkNew<vtkPoints> points;
  points->SetData(arrayOf<vtkDoubleArray>(surface.points));
  output->SetPoints(points);
  if (source.plane()) {
    output->SetLines(cellsOf(surface.corners, 2));
  } else {
    output->SetPolys(cellsOf(surface.corners, 3));
  }
  vtkPointData* data = output->GetPointData();
  fields.addTo(data, averages);
  fields.addUnitsTo(output, true);
  const vtkSmartPointer<vtkFloatArray> normals = arrayOf<vtkFloatArray>(surface.normals);
  normals->SetName(data->HasArray("Normals") ? "SPHNormals" : "Normals");
  data->SetNormals(normals);
  // Plugin/SPHWriters.xml knows our surfaces by this array.
  sph::addArray(output->GetFieldData(), "SPHCellSize", std::vector{cellSize});
}

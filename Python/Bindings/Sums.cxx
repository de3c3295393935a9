// Maps, slices, grids, probes and pictures, and the looks that suit them.
#include "Python/Native/Sums.h"

#include "Core/Analysis/MapFiles.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Looks/Exposure.h"
#include "Core/Looks/Titles.h"
#include "Core/Looks/WholeRun.h"
#include "Input/Analyses/BodySource.h"
#include "Input/SourceLooks.h"
#include "Python/Bindings/Binding.h"
#include "Python/Native/Picture.h"

namespace sph::python {
namespace {

using Doubles = py::array_t<double, py::array::c_style | py::array::forcecast>;

/// The lattice, and for each field its name, its numbers by point and component, and its unit.
template <typename Work>
py::tuple summed(const Work& work) {
  Sums sums = released(work);
  py::list fields;
  for (auto& [name, components, numbers, unit] : sums.fields) {
    const std::vector<std::size_t> shape{numbers.size() / components, static_cast<std::size_t>(components)};
    fields.append(py::make_tuple(name, handedOver<double>(std::move(numbers), shape), unit));
  }
  const PointLattice& lattice = sums.lattice;
  return py::make_tuple(py::make_tuple(lattice.origin, lattice.axes, lattice.spacing, lattice.counts),
                        fields);
}

void bindSums(py::module_& module) {
  module.def("project",
             [](Supply& supply, const std::string& axis, const Vector& normal, const Vector& up,
                const std::array<int, 2>& resolution, const Bounds& bounds, const Vector& origin,
                const Vector& size, const std::string& quantity, bool weighted, const std::string& unit) {
               return summed([&] {
                 return project(supply, {axis, normal, up, resolution, bounds, origin, size},
                                mapQuantityNamed(quantity), weighted, unit);
               });
             });
  module.def("slice", [](Supply& supply, const Vector& origin, const Vector& normal, const Vector& up,
                         const std::array<double, 2>& size, const std::array<int, 2>& resolution) {
    return summed([&] { return slice(supply, {origin, normal, up, size, resolution}); });
  });
  module.def("grid", [](Supply& supply, const Bounds& bounds, const Index& resolution, bool cellMeans) {
    const GridRequest request{bounds == Bounds{} ? std::nullopt : std::optional(boxOf(bounds)), resolution,
                              cellMeans};
    return summed([&] { return grid(supply, request); });
  });
  module.def("velocity_to_map",
             [](const Widths& widths) { return velocityToMap(arraySetOf(decoyOf(widths), {}, {}), {}); });
  module.def("write_fits",
             [](const std::string& path, const py::array& values, const Vector& first,
                const std::array<Vector, 3>& axes, const Vector& spacing, const Index& counts,
                const std::optional<Unit>& unit, const UnitTable& units, std::optional<double> time) {
               const PointLattice lattice{first, axes, spacing, counts};
               if (static_cast<std::size_t>(values.shape(0)) != lattice.size()) {
                 throw Error("the values do not fit their lattice.");
               }
               const std::vector<MapLayer> layers{{"Map", viewsOf(values), unit}};
               released([&] { writeFits(path, lattice, layers, units, time); });
             });
  module.def("probe", [](Supply& supply, const Doubles& points) {
    std::vector<Vector> places(points.size() / 3);
    const double* next = points.data();
    for (Vector& place : places) {
      place = vectorOf(std::exchange(next, next + 3));
    }
    return summed([&] { return probe(supply, places); });
  });
  module.def("centres", [](Supply& supply) {
    Box box;
    released([&] {
      supply.forEachSet(everywhere, [&](const ParticleSet& set) { box.include(boundsOf(set, {})); });
    });
    return box.empty() ? std::pair(Vector{}, Vector{}) : std::pair(box.low, box.high);
  });
}

void bindPictures(py::module_& module) {
  module.def("render",
             [](Supply& supply, const std::array<int, 2>& resolution, const std::string& mode,
                const std::array<std::optional<Vector>, 3>& camera, double angle, double parallelScale,
                const std::vector<double>& values, const std::vector<double>& opacities,
                const std::vector<Rgb>& colours, bool logarithmic, double unitDistance,
                const std::vector<double>& isoValues, bool shade, double tolerance) {
               const PictureRequest request{resolution,  mode,          camera[0], camera[1], camera[2],
                                            angle,       parallelScale, values,    opacities, colours,
                                            logarithmic, unitDistance,  isoValues, shade,     tolerance};
               std::vector<Rgba> pixels = released([&] { return drawPicture(supply, request); });
               return handedOver<float>(std::move(pixels), {static_cast<std::size_t>(resolution[1]),
                                                            static_cast<std::size_t>(resolution[0]), 4});
             });
}

BlendMode modeNamed(const std::string& name) {
  return chosen<BlendMode>("the mode", name,
                           {{"Column Integral", BlendMode::ColumnIntegral},
                            {"Weighted Average", BlendMode::WeightedAverage},
                            {"Slice", BlendMode::Slice}});
}

void bindLooks(py::module_& module) {
  module.def("subject", [](Supply& supply, bool rough) {
    Subject subject = released([&] { return subjectOf(supply.source(), supply.sample(rough)); });
    const std::size_t count = subject.bulk.size();
    return py::make_tuple(handedOver<double>(std::move(subject.bulk), {count, 3}), subject.margin,
                          subject.centre, subject.facing.right, subject.facing.up,
                          subject.matter == Matter::Liquid, subject.evenDensity, subject.endsAtHalfWeight,
                          subject.seams != Seams::None, subject.seams == Seams::Cutting);
  });
  py::class_<Look>(module, "Look")
      .def_property_readonly("kind", [](const Look& look) { return static_cast<int>(look.kind); })
      .def_readonly("values", &Look::values)
      .def_readonly("opacities", &Look::opacities);
  module.def("look", [](const std::vector<double>& pixels, const std::string& mode, bool isLiquid) {
    return modeNamed(mode) != BlendMode::Slice || pixels.empty()
               ? projectionLook(pixels, modeNamed(mode))
               : surfaceLook(pixels, isLiquid, BlendMode::Slice);
  });
  module.def("average_look", [](const std::vector<double>& pixels, Supply& supply, double factor) {
    return released([&] { return averageLook(pixels, supply.sample(), factor); });
  });
  module.def("look_throughout", [](const std::vector<Look>& looks, const std::string& mode) {
    return lookThroughout(looks, modeNamed(mode));
  });
  module.def("title", [](const std::string& array, bool ofMagnitude, const std::string& mode, bool hasUnit) {
    const std::string title =
        legendTitle(quantityNamed(array, ofMagnitude), modeNamed(mode), hasUnit ? " " : "");
    return hasUnit ? title.substr(0, title.rfind(" [")) : title;
  });
  module.attr("TRIAL_SIDE") = sideOfProjection;
  module.def("weights_by_density", weightsByDensity);
  module.def("names_velocity", namesVelocity);
  module.def("names_pressure", namesPressure);
  module.def("names_density",
             [](const std::string& name) { return recogniseArray(Quantity::Density, {name}).has_value(); });
}

const Binder sums(bindSums), pictures(bindPictures), looks(bindLooks);

}  // namespace
}  // namespace sph::python

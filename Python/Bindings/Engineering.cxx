// Gauges, flows and forces. Each adds the row of one time step to a table.
#include "Core/Analysis/Flow.h"
#include "Core/Analysis/Force.h"
#include "Core/Analysis/Gauges.h"
#include "Python/Bindings/Binding.h"

namespace sph::python {
namespace {

using Doubles = py::array_t<double, py::array::c_style | py::array::forcecast>;

template <typename Item>
std::vector<Item> itemsOf(const Doubles& numbers) {
  const auto* first = reinterpret_cast<const Item*>(numbers.data());
  return {first, first + numbers.size() * sizeof(double) / sizeof(Item)};
}

/// `corners` is indexed [cell, corner, axis].
UsersMesh meshOf(const Doubles& corners) {
  return corners.shape(1) == 3 ? UsersMesh{itemsOf<std::array<Vector, 3>>(corners), {}}
                               : UsersMesh{{}, itemsOf<std::array<Vector, 2>>(corners)};
}

template <typename Measure>
void addRow(MeasuredTable& table, double time, Supply& supply, const ParticleSet& particles,
            const Measure& measure) {
  released([&] {
    const ParticleSource& source = supply.source();
    const LiquidStep liquid(particles, source.fieldSettings(), source.plane(), source.units().table(),
                            source.units().of({}), {}, [&](const std::string& text) { supply.warn(text); });
    table.add(time, liquid.units, measure(liquid));
  });
}

void bindEngineering(py::module_& module) {
  module.def("velocity_among", velocityAmong);
  module.def("pressure_among", pressureAmong);
  py::class_<MeasuredTable>(module, "MeasuredTable")
      .def(py::init())
      .def_property_readonly("units", [](const MeasuredTable& table) { return table.units().rows(); })
      .def_property_readonly("columns",
                             [](const MeasuredTable& table) {
                               py::dict columns;
                               for (const Measurement& one : table.columns()) {
                                 std::vector shape{table.rows(), static_cast<std::size_t>(one.components)};
                                 shape.resize(one.components > 1 ? 2 : 1);
                                 columns[one.name.c_str()] = handedOver<double>(one.values, shape);
                               }
                               return columns;
                             })
      .def("add_gauges",
           [](MeasuredTable& table, double time, Supply& supply, const Doubles& points, const Vector& up) {
             const Gauges gauges{itemsOf<Vector>(points), up};
             std::vector<std::pair<std::string, int>> arrays;
             for (const std::string& name : supply.demand().arrays) {
               arrays.emplace_back(name, supply.widthOf(name));
             }
             addRow(table, time, supply, supply.particles(),
                    [&](const LiquidStep& liquid) { return readGauges(liquid, gauges, arrays); });
           })
      .def("add_flow",
           [](MeasuredTable& table, double time, Supply& supply, const Doubles& corners) {
             const UsersMesh surface = meshOf(corners);
             addRow(table, time, supply, supply.source().particles(), [&](const LiquidStep& liquid) {
               return measureFlow(liquid, surface, supply.demand().field.value);
             });
           })
      .def(
          "add_force_on_mesh",
          [](MeasuredTable& table, double time, Supply& supply, const Doubles& corners, const Vector& point) {
            const UsersMesh body = meshOf(corners);
            addRow(table, time, supply, supply.particles(), [&](const LiquidStep& liquid) {
              return measureForce(liquid, body, point, supply.demand().field.value);
            });
          })
      .def("add_force_on_particles",
           [](MeasuredTable& table, double time, Supply& supply, const ArraySet& data, const Vector& point,
              const std::string& array, const std::vector<double>& markers) {
             const Demand& demand = supply.demand();
             const ParticleReader reader(data, demand.settings,
                                         {{demand.field.value, Attribute::magnitude, array}}, {});
             const ParticleSet body(reader.views());
             addRow(table, time, supply, supply.particles(), [&](const LiquidStep& liquid) {
               return measureForce(liquid, markers.empty() ? body : marked(body, array, markers, {}), point,
                                   demand.field.value);
             });
           });
  module.def("heading", headingOf);
}

const Binder engineering(bindEngineering);

}  // namespace
}  // namespace sph::python

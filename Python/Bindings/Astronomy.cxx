// Frames, steps in between, derivatives, profiles and temperatures.
#include "Input/Analyses/Framing.h"
#include "Input/Analyses/ParticleAnalyses.h"
#include "Input/Analyses/StepPair.h"
#include "Python/Bindings/Binding.h"

namespace sph::python {
namespace {

/// Particles with their settings.
struct Host {
  HostData data;
  Settings settings;
};

/// `memory` must outlive it.
Host hostOf(const ArraySet& data, const Settings& settings, Memory& memory) {
  const auto complete = [data, settings, &memory] {
    const std::lock_guard lock(memory.mutex);
    return std::make_shared<const ParticleSource>(data, settings, FieldArrays(), Ranks(), Sampling::None,
                                                  memory.findings, memory.spacings);
  };
  return {{data, complete}, settings};
}

template <typename Number>
py::array takenFrom(NewArray& array) {
  std::vector shape{array.rows, static_cast<std::size_t>(array.components)};
  shape.resize(array.components > 1 ? 2 : 1);
  const py::capsule keeper(array.bytes.begin(), [](void* bytes) { std::free(bytes); });
  return py::array_t<Number>(shape, reinterpret_cast<const Number*>(array.bytes.release()), keeper);
}

/// The arrays by their names, the rows of the units, the kernel, its support factor, the box and the
/// warnings.
template <typename Work>
py::tuple amended(const Work& work) {
  Amendment amendment = released(work);
  py::dict arrays;
  for (NewArray& array : amendment.arrays) {
    arrays[py::str(array.name)] = array.isSingle ? takenFrom<float>(array) : takenFrom<double>(array);
  }
  const FileHints& hints = amendment.hints;
  return py::make_tuple(arrays, amendment.units.rows(), hints.kernel, hints.supportFactor, hints.periodicBox,
                        amendment.warnings);
}

void bindFrames(py::module_& module) {
  py::class_<Host>(module, "Host").def(py::init(&hostOf), py::keep_alive<1, 4>());
  module.def("usual_motion_arrays",
             [](const std::vector<std::string>& scalars, const std::vector<std::string>& vectors) {
               return std::pair(recogniseArray(Quantity::Velocity, vectors).value_or(""),
                                recogniseArray(Quantity::Identifier, scalars).value_or(""));
             });
  module.def(
      "frame", [](const Host& input, const Host& reference, const Host* sinks, const std::string& origin,
                  const std::string& orientation, double radius, const Vector& point, std::int64_t particle,
                  const std::string& velocity, const std::string& identifiers) {
        const FrameSettings own{origin, orientation, radius, point, particle, velocity, identifiers};
        return amended([&] {
          const FoundFrame found =
              frameOf(reference.data, sinks ? &sinks->data.arrays : nullptr, own, reference.settings, {}, {});
          Amendment amendment = inFrame(input.data.arrays, found, own, {});
          amendment.warnings = found.warnings;
          return amendment;
        });
      });
  py::class_<StepPair>(module, "StepPair")
      .def(py::init([](const Host& earlier, const Host& later, const std::array<double, 2>& times,
                       const std::string& velocity, const std::string& identifiers) {
        return released([&] {
          return std::make_unique<StepPair>(std::array{earlier.data, later.data}, times,
                                            StepPair::Names{velocity, identifiers}, earlier.settings,
                                            Ranks());
        });
      }))
      .def("rows",
           [](const StepPair& pair, std::size_t step) {
             const Indices rows = pair.rows().empty() ? Indices() : pair.rows().begin()->second.at(step);
             return py::array_t<std::uint32_t>(static_cast<py::ssize_t>(rows.size()), rows.data());
           })
      .def("at",
           [](const StepPair& pair, double time) { return amended([&] { return pair.at(time, {}); }); });
}

void bindAnalyses(py::module_& module) {
  module.def(
      "derivatives", [](const Host& host, const std::vector<std::string>& names, const std::string& method) {
        return amended([&] { return withDerivatives(host.data, names, method, host.settings, {}, {}); });
      });
  module.def("usual_thermal_arrays", [](const std::vector<std::string>& scalars) {
    return std::pair(recogniseArray(Quantity::InternalEnergy, scalars).value_or(""),
                     electronsAmong({scalars.begin(), scalars.end()}));
  });
  module.def("temperature", [](const Host& host, const std::string& array, const std::string& unit,
                               double gamma, double weight, double hydrogen) {
    return amended([&] {
      return withTemperature(host.data.arrays, {array, unit, gamma, weight, hydrogen}, {});
    });
  });
  py::class_<Binning>(module, "Binning")
      .def(
          py::init([](const std::string& by, const std::array<double, 2>& range, int bins, bool logarithmic) {
            return Binning{by, range, bins, logarithmic};
          }))
      .def_property_readonly("sides", &Binning::sides);
  module.def("profile", [](const Host& host, const Binning& first, const Binning& second,
                           const std::vector<std::string>& arrays, const std::string& velocity) {
    std::vector<std::string> warnings;
    ProfileTable profile = released([&] {
      return profileOf(host.data, {first, second, arrays, velocity}, host.settings, {}, {}, warnings);
    });
    py::dict columns;
    for (auto& [name, components, values] : profile.columns) {
      std::vector shape{values.size() / components, static_cast<std::size_t>(components)};
      shape.resize(components > 1 ? 2 : 1);
      columns[py::str(name)] = handedOver<double>(std::move(values), shape);
    }
    return py::make_tuple(columns, profile.units.rows(), profile.first, profile.second, warnings);
  });
}

const Binder frames(bindFrames), analyses(bindAnalyses);

}  // namespace
}  // namespace sph::python

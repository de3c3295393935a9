// The module, and the ways into it: NumPy's arrays, files, settings and units.
#include <chrono>

#include "Core/Error.h"
#include "Python/Bindings/Binding.h"
#include "Readers/SnapshotFiles.h"

namespace sph::python {
namespace {

std::vector<void (*)(py::module_&)>& binders() {
  static std::vector<void (*)(py::module_&)> all;
  return all;
}

template <typename... Types>
std::optional<Numbers> viewAmong(const py::array& array, const char* first,
                                 const std::shared_ptr<const void>& owner) {
  std::optional<Numbers> view;
  const auto attempt = [&](auto number) {
    if (py::isinstance<py::array_t<decltype(number)>>(array)) {
      view.emplace(reinterpret_cast<const decltype(number)*>(first), array.strides(0), owner);
    }
  };
  (attempt(Types{}), ...);
  return view;
}

py::array handedOver(readers::Array array, std::size_t rows) {
  std::vector<std::size_t> shape{rows, array.components};
  shape.resize(array.components > 1 ? 2 : 1);
  const py::capsule keeper(array.bytes.begin(), [](void* bytes) { std::free(bytes); });
  return readers::visitNumber(array.type, [&, first = array.bytes.release()](auto number) -> py::array {
    return py::array_t<decltype(number)>(shape, reinterpret_cast<const decltype(number)*>(first), keeper);
  });
}

/// An array of texts comes as their numbers and the list of them.
py::dict contentsOf(readers::Particles particles, bool withPositions) {
  py::dict arrays, labels;
  for (auto& [name, array] : particles.arrays) {
    if (array.labels) {
      py::list texts;
      for (const std::string& text : *array.labels) {
        texts.append(py::bytes(text));
      }
      labels[py::str(name)] = texts;
    }
    const std::size_t rows = array.bytes.size() / array.components / readers::byteCount(array.type);
    arrays[py::str(name)] = handedOver(std::move(array), rows);
  }
  py::dict contents(py::arg("arrays") = arrays, py::arg("labels") = labels);
  if (withPositions) {
    contents["positions"] = handedOver(std::move(particles.positions), particles.count);
  }
  return contents;
}

/// A message may quote a file's name, which need not be UTF-8.
py::str textOf(const std::string& message) {
  return py::bytes(message).attr("decode")("utf-8", "replace");
}

py::list textsOf(const std::vector<std::string>& messages) {
  py::list texts;
  for (const std::string& message : messages) {
    texts.append(textOf(message));
  }
  return texts;
}

Settings settingsOf(const py::dict& values) {
  Settings settings;
  for (const auto& [key, value] : values) {
    if (const auto name = key.cast<std::string>(); py::isinstance<py::str>(value)) {
      settings.set(name, value.cast<std::string>().c_str());
    } else if (py::isinstance<py::tuple>(value)) {
      settings.set(name, value.cast<Bounds>());
    } else {
      settings.set(name, value.cast<double>());
    }
  }
  return settings;
}

/// One type of particles of a snapshot.
struct File {
  std::shared_ptr<const readers::Snapshot> snapshot;
  readers::Request request;
};

void bindUnits(py::module_& module) {
  py::class_<Unit>(module, "Unit").def_readonly("name", &Unit::name);
  py::class_<UnitTable>(module, "UnitTable")
      .def(py::init<UnitTable::Rows>())
      .def_property_readonly("rows", &UnitTable::rows)
      .def_property_readonly("scale_factor", &UnitTable::scaleFactor)
      .def_property_readonly("redshift", &UnitTable::redshift)
      .def_property_readonly("hubble_parameter", &UnitTable::hubbleParameter)
      .def("of", &UnitTable::of)
      .def("parse", &UnitTable::parse)
      .def("asked", &UnitTable::asked)
      .def("customary", &UnitTable::customary)
      .def("factor", &UnitTable::factor)
      .def("length_of", &UnitTable::lengthOf)
      .def("label", &UnitTable::label)
      .def("time_label", &UnitTable::timeLabel);
}

void bindFiles(py::module_& module) {
  module.def("is_snapshot", readers::isSnapshot, py::call_guard<py::gil_scoped_release>());
  py::class_<readers::TimeStep>(module, "Step").def_readonly("time", &readers::TimeStep::time);
  module.def("time_series", [](const std::vector<std::string>& paths) {
    std::vector<std::string> warnings;
    auto steps =
        released([&] { return readers::timeSeries(paths, warnings, [](double) { checkInterruption(); }); });
    return std::pair(std::move(steps), textsOf(warnings));
  });
  py::class_<File>(module, "File")
      .def(py::init([](const readers::TimeStep& step, const std::string& columns, const std::string& type,
                       const std::string& units, const std::string& lengthUnit, const Bounds& region) {
        readers::Request request;
        request.type = type;
        request.units = readers::unitSystemNamed(units);
        request.lengthUnit = lengthUnit;
        request.region = region;
        const readers::Query query{readers::Depth::Arrays, step.step, readers::columnNamesIn(columns),
                                   [](double) { checkInterruption(); }};
        return File{released([&] { return std::make_shared<const readers::Snapshot>(step.path, query); }),
                    request};
      }))
      .def_property_readonly("types", [](const File& file) { return file.snapshot->types(); })
      .def("describe",
           [](const File& file) {
             readers::Request whole = file.request;
             whole.region = {};
             const readers::Pieces pieces = released([&] { return file.snapshot->pieces(whole); });
             const readers::Particles found = pieces.describe();
             std::vector<std::string> names;
             for (const auto& entry : found.arrays) {
               names.push_back(entry.first);
             }
             const readers::Conventions& stated = found.conventions;
             return py::make_tuple(pieces.count(), names, widthsOf(found), stated.kernel.value_or(""),
                                   stated.supportFactor.value_or(0), stated.box, stated.isPeriodic,
                                   found.units, found.originalNames, textsOf(found.warnings));
           })
      .def("read", [](const File& file, const std::set<std::string>& names, bool withPositions) {
        readers::Request request = file.request;
        request.withPositions = withPositions;
        request.progress = [](double) { checkInterruption(); };
        for (const std::string& name : file.snapshot->arrayNames()) {
          if (names.count(name) == 0) {
            request.skippedArrays.insert(name);
          }
        }
        return contentsOf(released([&] { return file.snapshot->read(request); }), withPositions);
      });
}

void bindSupplies(py::module_& module) {
  py::class_<Memory>(module, "Memory").def(py::init());
  py::class_<Settings>(module, "Settings").def(py::init(&settingsOf));
  py::class_<FileHints>(module, "Hints")
      .def(py::init([](const std::string& kernel, double supportFactor, const std::optional<Bounds>& box,
                       bool isPeriodic) {
        FileHints hints{kernel, supportFactor, box};
        hints.isPeriodic = isPeriodic && box;
        return hints;
      }));
  py::class_<ArraySet>(module, "Data")
      .def(py::init([](const py::array& positions, const std::map<std::string, py::array>& arrays,
                       const Widths& widths, const FileHints& hints, const UnitTable& units) {
        const auto table = std::make_shared<Table>();
        table->rows = positions.shape(0);
        table->axes = viewsOf(positions);
        table->axes.resize(3);
        table->widths = widths;
        for (const auto& [name, array] : arrays) {
          if (array.ndim() == 0) {
            table->constants[name] = py::float_(array);
          } else if (array.shape(0) == positions.shape(0)) {
            table->arrays[name] = viewsOf(array);
          } else {
            throw Error("\"" + name + "\" does not have a row for each position. Open the particles anew.");
          }
        }
        return arraySetOf(table, hints, units);
      }));
  py::class_<Demand>(module, "Demand")
      .def(py::init([](const Settings& settings, const std::string& field, int component,
                       const std::string& weight, const std::vector<std::string>& arrays, bool sampled) {
        return Demand{settings,
                      {{field, component, weight}, Place::Points, "Weight Array"},
                      arrays,
                      sampled ? Sampling::Drawn : Sampling::None};
      }))
      .def("arrays_in_use", [](const Demand& demand, const Widths& widths) {
        return arraysInUse(widths, demand.settings, demand.field);
      });
  py::class_<Supply>(module, "Supply")
      .def(py::init([](const ArraySet& data, const Demand& demand, Memory& memory) {
        return released([&] { return std::make_unique<Supply>(data, demand, memory); });
      }))
      .def_static("in_pieces",
                  [](const File& file, std::uint64_t rows, const FileHints& hints, const UnitTable& units,
                     const Demand& demand, Memory& memory) {
                    return released([&] {
                      return Supply::inPieces(file.snapshot, file.request, rows, hints, units, demand,
                                              memory);
                    });
                  })
      .def_property_readonly("warnings", &Supply::warnings)
      .def_property_readonly("count", &Supply::count)
      .def_property_readonly("has_read_region", &Supply::hasReadRegion)
      .def_property_readonly("units", [](const Supply& supply) { return supply.source().units().table(); })
      .def_property_readonly("conventions", [](const Supply& supply) {
        const ParticleSource& source = supply.source();
        return py::make_tuple(source.conventions().choice.kernel->name(),
                              source.fieldSettings().supportFactor, source.dimensions(),
                              source.plane() ? std::optional(source.plane()->normal) : std::nullopt);
      });
}

}  // namespace

Binder::Binder(void (*bind)(py::module_&)) noexcept {
  binders().push_back(bind);
}

void checkSignals() {
  // Taking the GIL may mean a wait for another thread.
  constexpr std::chrono::milliseconds interval(50);
  thread_local std::chrono::steady_clock::time_point last;
  if (const auto now = std::chrono::steady_clock::now(); now - last > interval) {
    last = now;
    const py::gil_scoped_acquire acquire;
    if (PyErr_CheckSignals() != 0) {
      throw py::error_already_set();
    }
  }
}

std::vector<Numbers> viewsOf(const py::array& array) {
  const std::shared_ptr<const void> owner(array.inc_ref().ptr(), [](PyObject* object) {
    const py::gil_scoped_acquire acquire;
    Py_DECREF(object);
  });
  std::vector<Numbers> views;
  for (py::ssize_t column = 0; column < (array.ndim() > 1 ? array.shape(1) : 1); ++column) {
    const char* first = static_cast<const char*>(array.data()) + (column > 0 ? column * array.strides(1) : 0);
    const auto view =
        viewAmong<double, float, std::int8_t, std::uint8_t, std::int16_t, std::uint16_t, std::int32_t,
                  std::uint32_t, std::int64_t, std::uint64_t>(array, first, owner);
    if (!view) {
      throw py::type_error("an array holds no plain numbers in this machine's byte order.");
    }
    views.push_back(*view);
  }
  return views;
}

}  // namespace sph::python

PYBIND11_MODULE(_native, module) {
  using namespace sph::python;
  // It lives as long as the process, as the module does.
  static const py::handle error = py::exception<sph::Error>(module, "Error", PyExc_RuntimeError).release();
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const sph::Error& failure) {
      PyErr_SetObject(error.ptr(), textOf(failure.what()).ptr());
    }
  });
  bindUnits(module);
  bindFiles(module);
  bindSupplies(module);
  for (const auto bind : binders()) {
    bind(module);
  }
}

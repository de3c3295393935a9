#include "Readers/Phantom/Phantom.h"

#include <cmath>

#include "Readers/CodeUnits.h"

namespace sph::readers {
namespace {

Column takeRequired(const std::string& path, Columns& columns, const std::string& name,
                    std::size_t components) {
  const std::optional<Column> column = takeColumn(columns, name);
  if (!column || column->components != components) {
    failDamaged(path, "it has no array " + name);
  }
  return *column;
}

std::string phantomTypeName(const PhantomHeader& header, int type) {
  const double species = type - header.get("idust", 7) + 1;
  if (type != 1 && species >= 1 && species <= std::fmin(std::fmax(header.get("ndustlarge", 1), 1), type)) {
    return species == 1 ? "Dust" : "Dust " + std::to_string(static_cast<int>(species));
  }
  switch (type) {
    case 1:
      return gasType;
    case 3:
      return "Boundary";
    case 4:
      return "Stars";
    case 5:
      return "Dark Matter";
    default:
      return "Type " + std::to_string(type);
  }
}

/// Each level of adaptive refinement above the first halves the mass.
Column massColumn(double mass, const std::optional<Column>& level) {
  if (!level) {
    return constantColumn(mass);
  }
  return computedColumn(1, [mass, level = *level](Rows rows) {
    std::vector<double> values = readDoubles(level, rows);
    for (double& value : values) {
      value = mass * std::exp2(1 - value);
    }
    return values;
  });
}

Column densityColumn(const Column& mass, const Column& smoothingLength, double hfact) {
  return computedColumn(1, [mass, smoothingLength, hfact](Rows rows) {
    std::vector<double> values = readDoubles(mass, rows);
    const std::vector<double> lengths = readDoubles(smoothingLength, rows);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double ratio = hfact / lengths[i];
      values[i] *= ratio * ratio * ratio;
    }
    return values;
  });
}

/// The rows for which `test` holds.
template <typename Test>
std::vector<bool> rowsWhere(const Column& column, Rows rows, Test test) {
  const std::vector<double> values = readDoubles(column, rows);
  std::vector<bool> result(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    result[i] = test(values[i], i);
  }
  return result;
}

}  // namespace

double PhantomHeader::get(const std::string& tag, double fallback, std::size_t index) const {
  const auto found = values.find(tag);
  return found != values.end() && index < found->second.size() ? found->second[index] : fallback;
}

Part phantomPart(const PhantomHeader& header) {
  Part part;
  part.time = header.get("time", header.get("gt", 0));
  part.conventions.box = {header.get("xmin", 0), header.get("xmax", 0), header.get("ymin", 0),
                          header.get("ymax", 0), header.get("zmin", 0), header.get("zmax", 0)};
  return part;
}

void addPhantomUnits(const PhantomHeader& header, Part& part) {
  static const Measures measures = {{"AccretionRadius hsoft Reff grainsize", "cm"},
                                    {"maccreted", "g"},
                                    {"graindens", "g/cm^3"},
                                    {"vxyz deltavxyz", "cm/s"},
                                    {"u", "erg/g"},
                                    {"pressure", "dyn/cm^2"},
                                    {"poten", "erg"},
                                    {"spinxyz", "erg s"},
                                    {"divv curlvxyz", "s^-1"},
                                    {"dt tstop tlast", "s"},
                                    {"temperature Tdust Teff", "K"},
                                    {"alpha dustfrac", "1"}};
  const CodeUnits code =
      CodeUnits::inCgs(header.get("udist", 0), header.get("umass", 0), header.get("utime", 0));
  if (code.bases[0].factor > 0) {
    part.units.setAstronomical();
    addUnits(code, measures, part);
    if (!part.blocks.empty() && part.blocks.front().columns.count("Bxyz") != 0) {
      part.units.set("Bxyz", header.get("umagfd", 0) * parseUnit("G"));
    }
  }
}

void addPhantomParticles(const std::string& path, const PhantomHeader& header, std::uint64_t count,
                         Columns columns, Part& part) {
  const Column position = takeRequired(path, columns, "xyz", 3);
  const Column smoothingLength = takeRequired(path, columns, "h", 1);
  const std::optional<Column> types = scalarColumn(columns, "itype");
  const double hfact = header.get("hfact", 0);
  // Without itype, all particles are gas. With it, the header says which types occur.
  for (int type = 1; type <= (types ? INT8_MAX : 1); ++type) {
    if (types && !(header.get("npartoftype", type == 1 ? 1 : 0, type - 1) > 0)) {
      continue;
    }
    Block block{phantomTypeName(header, type), count, position, columns, {}};
    block.columns[smoothingLengthName] = smoothingLength;
    if (const double mass = header.get("massoftype", 0, type - 1); mass > 0) {
      block.columns[massName] = massColumn(mass, scalarColumn(columns, "apr_level"));
      if (hfact > 0) {
        block.columns[densityName] = densityColumn(block.columns[massName], smoothingLength, hfact);
      }
    }
    addMasses(path, block, std::nullopt);
    // h <= 0 marks the dead and the accreted. The sign of itype only says who was active in the last step.
    block.keep = [smoothingLength, types, type](Rows rows) {
      const std::vector<bool> alive =
          rowsWhere(smoothingLength, rows, [](double h, std::size_t) { return !(h <= 0); });
      return !types ? alive : rowsWhere(*types, rows, [&](double value, std::size_t row) {
        return alive[row] && std::abs(value) == type;
      });
    };
    part.blocks.push_back(std::move(block));
  }
}

void addPhantomSinks(const std::string& path, std::uint64_t count, Columns columns, Part& part) {
  const Column position = takeRequired(path, columns, "xyz", 3);
  const Column mass = takeRequired(path, columns, "m", 1);
  columns[massName] = mass;
  standardise(columns, "AccretionRadius", {"h"});
  // A sink that has merged into another has a negative mass.
  const auto keep = rowsWith(mass, [](double m) { return m >= 0; });
  part.blocks.push_back({"Sinks", count, position, std::move(columns), keep});
}

void checkPhantomTotal(const std::string& path, const PhantomHeader& header, std::uint64_t stored) {
  if (header.get("nparttot", 0) > static_cast<double>(stored)) {
    failDamaged(path,
                "its header claims more particles than the " + std::to_string(stored) + " that it holds");
  }
}

}  // namespace sph::readers

// LAMMPS's text dumps: for each step, sections that start with "ITEM:", the last with a row for each atom.

#include <algorithm>
#include <cmath>

#include "Core/Error.h"
#include "Readers/CodeUnits.h"
#include "Readers/NamedColumns.h"
#include "Readers/Tables/Cells.h"
#include "Readers/Text/TextStream.h"

namespace sph::readers {
namespace {

struct DumpHeader {
  std::optional<double> step, time;
  std::optional<std::uint64_t> count;
  std::string units;
  /// A corner of the cell, and its three edges.
  std::array<double, 3> origin{};
  std::array<std::array<double, 3>, 3> edges{};
  bool periodic = false;
  std::vector<std::string> names;
};

std::optional<std::string_view> nextFilled(TextStream& text) {
  auto line = text.line();
  while (line && (trimmed(*line).empty() || isComment(*line))) {
    line = text.line();
  }
  return line;
}

std::string_view nextNeeded(TextStream& text) {
  const auto line = nextFilled(text);
  if (!line) {
    failDamaged(text.path(),
                "it ends on line " + std::to_string(text.lineNumber()) + ", within a step's header");
  }
  return trimmed(*line);
}

[[noreturn]] void failAtLine(const TextStream& text, const std::string& expected) {
  failDamaged(text.path(), "line " + std::to_string(text.lineNumber()) + " should have " + expected);
}

std::vector<double> nextNumbers(TextStream& text, std::size_t count) {
  std::vector<double> numbers;
  for (const std::string_view field : fieldsOf(nextNeeded(text))) {
    numbers.push_back(parseNumber(field).value_or(NAN));
  }
  if (numbers.size() != count ||
      !std::all_of(numbers.begin(), numbers.end(), [](double x) { return std::isfinite(x); })) {
    failAtLine(text, count == 1 ? "one number" : std::to_string(count) + " numbers");
  }
  return numbers;
}

void readBox(TextStream& text, const std::string& item, DumpHeader& header) {
  const bool general = item.find("abc") != std::string::npos, tilted = item.find("xy") != std::string::npos;
  std::array<std::vector<double>, 3> rows;
  for (std::vector<double>& row : rows) {
    row = nextNumbers(text, general ? 4 : tilted ? 3 : 2);
    row.resize(4);
  }
  header.periodic = !general && !tilted && item.find("pp pp pp") != std::string::npos;
  if (general) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      header.edges[axis] = {rows[axis][0], rows[axis][1], rows[axis][2]};
      header.origin[axis] = rows[axis][3];
    }
    return;
  }
  // The bounds of a tilted cell are those of the box around it.
  const double xy = rows[0][2], xz = rows[1][2], yz = rows[2][2];
  header.origin = {rows[0][0] - std::min({0.0, xy, xz, xy + xz}), rows[1][0] - std::min(0.0, yz), rows[2][0]};
  header.edges = {{{rows[0][1] - std::max({0.0, xy, xz, xy + xz}) - header.origin[0], 0, 0},
                   {xy, rows[1][1] - std::max(0.0, yz) - header.origin[1], 0},
                   {xz, yz, rows[2][1] - rows[2][0]}}};
}

/// Reads up to a step's first atom. Nothing at the end of the file.
std::optional<DumpHeader> readHeader(TextStream& text) {
  const auto first = nextFilled(text);
  if (!first) {
    return std::nullopt;
  }
  DumpHeader header;
  for (std::string item(trimmed(*first));; item = nextNeeded(text)) {
    item = replacedAll(item, "\u00A0", " ");
    if (item == "ITEM: TIMESTEP") {
      header.step = nextNumbers(text, 1)[0];
    } else if (item == "ITEM: TIME") {
      header.time = nextNumbers(text, 1)[0];
    } else if (item == "ITEM: UNITS") {
      header.units = printable(nextNeeded(text));
    } else if (item == "ITEM: NUMBER OF ATOMS") {
      header.count = parseCount(nextNeeded(text));
    } else if (startsWith(item, "ITEM: BOX BOUNDS")) {
      readBox(text, item, header);
    } else if (startsWith(item, "ITEM: ATOMS") && header.step && header.count) {
      const Fields fields = fieldsOf(item);
      std::transform(fields.begin() + 2, fields.end(), std::back_inserter(header.names), asUtf8);
      return header;
    } else if (startsWith(item, "ITEM: NUMBER OF ") && !startsWith("ITEM: NUMBER OF ATOMS", item)) {
      fail(text.path(), "is a dump of " + lowerCase(printable(item.substr(16, 20))) +
                            ", not of atoms. Write one with \"dump custom\".");
    } else {
      failAtLine(text, "the next ITEM of a dump of atoms");
    }
  }
}

/// Calls `visit` with the line of each atom.
template <typename Visitor>
void forEachAtom(TextStream& text, const DumpHeader& header, const Progress& progress, Visitor visit) {
  for (std::uint64_t atom = 0; atom < *header.count; ++atom) {
    const auto line = nextFilled(text);
    if (!line || startsWith(*line, "ITEM:")) {
      failDamaged(text.path(), "a step claims " + std::to_string(*header.count) +
                                   " atoms, but ends on line " + std::to_string(text.lineNumber()) +
                                   ", after " + std::to_string(atom));
    }
    visit(*line);
    if (progress && text.lineNumber() % 65536 == 0) {
      progress(text.progress());
    }
  }
}

/// A run that is still writing ends within a step. The steps before it stay usable.
void listSteps(TextStream& text, const Query& query, Part& part) {
  try {
    for (TextStream::Place start; const auto header = readHeader(text); start = text.place()) {
      forEachAtom(text, *header, query.progress, [](std::string_view) {});
      part.steps.push_back({header->time.value_or(*header->step), {start.offset, start.line}});
    }
  } catch (const Error& error) {
    if (part.steps.empty()) {
      throw;
    }
    part.warnings.push_back(error.what() + std::string(" The steps from there on are left out."));
  }
}

/// Makes x, y and z of unwrapped or scaled coordinates, if there are no plain ones.
void findPositions(const DumpHeader& header, Columns& columns) {
  for (const std::string suffix : {"u", "s", "su"}) {
    if (columns.count("x") != 0 || !scalarColumn(columns, 'x' + suffix) ||
        !scalarColumn(columns, 'y' + suffix)) {
      continue;
    }
    const bool scaled = suffix[0] == 's';
    const auto take = [&](char axis) {
      return takeColumn(columns, axis + suffix).value_or(constantColumn(scaled ? 0.5 : 0));
    };
    const std::array<Column, 3> stored = {take('x'), take('y'), take('z')};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const auto unscale = [stored, axis, origin = header.origin, edges = header.edges](Rows rows) {
        std::vector<double> values(rows.count, origin[axis]);
        for (std::size_t edge = 0; edge < 3; ++edge) {
          const std::vector<double> shares =
              readDoubles(stored[edge], edges[edge][axis] == 0 ? Rows() : rows);
          for (std::size_t i = 0; i < shares.size(); ++i) {
            values[i] += shares[i] * edges[edge][axis];
          }
        }
        return values;
      };
      columns[std::string(1, "xyz"[axis])] = scaled ? computedColumn(1, unscale) : stored[axis];
    }
  }
}

/// The SPH package gives the density only through a compute, which users name after it.
void findDensity(const std::vector<std::string>& names, Columns& columns, Part& part) {
  for (const std::string& name : names) {
    const bool isDensity =
        name == "c_rho" || name == "c_rho_peratom" || name == "c_rho_atom" || name == "c_density";
    if (isDensity && quantityNames(names).count(densityName) == 0 && columns.count(densityName) == 0) {
      columns[densityName] = columns.at(name);
      part.originalNames[densityName] = name;
    }
  }
}

/// The styles of molecular dynamics are no coherent systems, and give no units.
void addStyleOfUnits(const std::string& style, bool hasTime, Part& part) {
  static const std::map<std::string, CodeUnits> styles = {{"si", {}},
                                                          {"cgs", CodeUnits::inCgs(1, 1, 1)},
                                                          {"micro", CodeUnits::inCgs(1e-4, 1e-12, 1e-6)},
                                                          {"nano", CodeUnits::inCgs(1e-7, 1e-18, 1e-9)}};
  static const Measures measures = {{"v vx vy vz", "m/s"}, {"f fx fy fz", "N"}, {"radius diameter", "m"}};
  if (!style.empty()) {
    part.units.setText("System", style);
  }
  if (const auto found = styles.find(style); found != styles.end()) {
    addUnits(found->second, measures, part);
    if (!hasTime) {
      part.units.set(UnitTable::timeKey, std::nullopt);  // the steps are counted
    }
  }
}

Part parseDump(const std::string& path, const Query& query) {
  TextStream text(path);
  Part part;
  if (query.depth == Depth::Header) {
    listSteps(text, query, part);
    return part;
  }
  const std::string units = readHeader(text).value_or(DumpHeader()).units;  // only the first step has them
  const Step step = query.step.value_or(Step());
  text.seek({step.place[0], step.place[1]});
  std::optional<DumpHeader> header = readHeader(text);
  if (!header) {
    failDamaged(path, "it ends before the step");
  }
  std::vector<std::string>& names = header->names;
  if (names.empty()) {
    names = {"id", "type", "xs", "ys", "zs"};  // as old versions wrote without saying
  }
  std::copy_n(query.columnNames.begin(), std::min(query.columnNames.size(), names.size()), names.begin());
  std::vector<Cells::Kind> kinds;
  for (const std::string& name : names) {
    kinds.push_back(name == "element" || startsWith(name, "type") ? Cells::Kind::Open : Cells::Kind::Numbers);
  }
  Cells cells(path, names, kinds, blanks);
  Fields fields;
  forEachAtom(text, *header, query.progress, [&](std::string_view line) {
    if (!splitFields(line, blanks, fields) || fields.size() != names.size()) {
      failAtLine(text,
                 "a value for each of the " + std::to_string(names.size()) + " names after ITEM: ATOMS");
    }
    cells.add(fields, text.lineNumber());
  });
  Columns columns = cells.finish(part.warnings);
  findDensity(names, columns, part);
  findPositions(*header, columns);
  part.time = header->time.value_or(*header->step);
  part.takesColumnNames = true;
  if (const auto& [x, y, z] = header->origin; header->periodic) {
    part.conventions.box = {x, x + header->edges[0][0], y, y + header->edges[1][1],
                            z, z + header->edges[2][2]};
    part.conventions.isPeriodic = true;
  }
  addBlocksByType(blockOf(path, everyType, cells.rowCount(), std::move(columns), part), "type", {}, part);
  addStyleOfUnits(units, header->time.has_value(), part);
  return part;
}

bool isDump(const std::string& path) {
  TextStream text(path);
  if (text.ahead().find("ITEM:") == std::string_view::npos) {
    return false;
  }
  const std::string line = replacedAll(std::string(trimmed(nextFilled(text).value_or(""))), "\u00A0", " ");
  return startsWith(line, "ITEM: TIME") || line == "ITEM: UNITS";
}

}  // namespace

const Format lammpsDump = {isDump, parseDump, nullptr, true};

}  // namespace sph::readers

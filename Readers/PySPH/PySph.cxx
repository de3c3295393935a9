#include "Readers/PySPH/PySph.h"

#include "Readers/NamedColumns.h"

namespace sph::readers {

void addPySphArray(const std::string& path, const std::string& name, const PySphProperties& properties,
                   Part& part) {
  const std::uint64_t count = properties.count("x") != 0 ? properties.at("x").first : 0;
  Columns columns;
  for (const auto& [property, values] : properties) {
    // A property with a stride has several values for each particle, and one that was not written has none.
    if (const auto& [size, column] = values; size > 0 && count > 0 && size % count == 0) {
      addColumn(path, columns, printable(property), regrouped(column, size / count));
    } else if (size > 0) {
      part.warnings.push_back(aboutFile(path, "does not have " + printable(property) +
                                                  " for each position of " + printable(name) +
                                                  ". That array is left out."));
    }
  }
  if (count == 0) {
    return;
  }
  const auto u = scalarColumn(columns, "u"), v = scalarColumn(columns, "v"), w = scalarColumn(columns, "w");
  if (u && v && w) {
    columns.emplace("velocity", vectorColumn({*u, *v, *w}));
  }
  part.blocks.push_back(blockOf(path, printable(name), count, std::move(columns), part));
}

}  // namespace sph::readers

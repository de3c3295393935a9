#pragma once

#include "Readers/Format.h"

namespace sph::readers {

/// An item of DualSPHysics's binary container: named values, named arrays and further items.
struct Bi4Item {
  struct Array {
    std::string name;
    std::uint64_t count = 0;
    /// Nothing for an array of texts.
    std::optional<Column> column;
  };

  /// Of a triple, only the first is kept.
  std::map<std::string, double> numbers;
  std::map<std::string, std::string> texts;
  std::vector<Array> arrays;
  std::vector<Bi4Item> items;

  double number(const std::string& name, double fallback) const {
    return numbers.count(name) != 0 ? numbers.at(name) : fallback;
  }
  std::string text(const std::string& name) const { return texts.count(name) != 0 ? texts.at(name) : ""; }
  /// Null if it has none.
  const Array* positions() const;
};

/// The array that numbers the particles.
inline std::optional<Column> identifiersIn(const Columns& columns) {
  return scalarColumn(columns, columns.count("Idp") != 0 ? "Idp" : "Idpd");
}

/// Whether this is a container of particles.
bool isBi4(const std::string& path);
/// The first item of any such container. Throws Error.
Bi4Item readFirstItem(const std::string& path);
/// The root item, which has at least one item in it. Throws Error.
Bi4Item readBi4(const std::string& path);

}  // namespace sph::readers

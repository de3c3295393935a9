#pragma once

#include "Readers/Text/Fields.h"
#include "Readers/Text/TextStream.h"

namespace sph::readers {

/// How a text table is laid out, as its first lines show.
struct TableLayout {
  char separator = blanks;
  /// With their units in brackets. Empty if there is no header.
  std::vector<std::string> names;
  /// Whether the header is not UTF-8.
  bool hasForeignHeader = false;
  /// The lines above the first row.
  std::vector<std::string> preamble;
  TextStream::Place firstRow;
  /// The first rows. Empty if there is a header alone.
  std::vector<std::string> sample;
};

/// Nothing if the first lines have neither rows of numbers nor a header that names positions.
std::optional<TableLayout> findLayout(TextStream& text);

/// Cuts a row into fields, without a comment at its end. False if the line ends within quotes.
bool splitRow(std::string_view line, char separator, Fields& fields);

}  // namespace sph::readers

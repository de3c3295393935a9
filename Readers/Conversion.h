#pragma once

#include "Readers/Selection.h"

namespace sph::readers {

/// Puts a selection's columns, box and table of units into the units that a request asks for. Throws Error if
/// the file does not state enough for that.
void convertUnits(Selection& selection, const Request& request);

}  // namespace sph::readers

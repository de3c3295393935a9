#pragma once

#include "Readers/Gadget/GadgetFile.h"

namespace sph::readers::gadget {

/// Labels the records of a file in format 1. Codes differ in their order, so the values have to confirm what
/// a place suggests. A record that is not recognised is named by its place.
void labelByOrder(const File& file, std::vector<Labelled>& records);

}  // namespace sph::readers::gadget

#pragma once

#include "Readers/Gadget/GadgetFile.h"

namespace sph::readers::gadget {

/// Labels the records of a file in format 1, the first of them by the user's `names`, and removes any further
/// header. Codes differ in their order, so the values have to confirm what a place suggests. A record that is
/// not recognised is named by its place.
void labelByOrder(const File& file, const std::vector<std::string>& names, std::vector<Labelled>& records,
                  std::vector<std::string>& warnings);

}  // namespace sph::readers::gadget

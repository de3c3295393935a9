#pragma once

#include <string>
#include <vector>

#include "Core/Tables/Kernel.h"

namespace sph {

std::vector<std::string> builtInKernelNames();

/// The kernel made from its formula. Throws `Error`, listing the names, for an unknown one.
const Kernel& builtInKernel(const std::string& name);

}  // namespace sph

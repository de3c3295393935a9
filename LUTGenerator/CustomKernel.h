#pragma once

#include <optional>
#include <string>

#include "Core/Tables/Kernel.h"

namespace sph {

enum class KernelForm {
  Polynomial,  ///< A row for each piece: its end, then its coefficients in q from the constant term up.
  Samples      ///< A row for each sample: q and w(q), from q = 0 to the support radius.
};

/// Reads and normalises a user's kernel. Its support factor defaults to the last q in the file.
/// Throws `Error`, naming the file and where possible the line.
Kernel readKernel(const std::string& path, KernelForm form, const std::string& name,
                  std::optional<double> supportFactor = std::nullopt);

}  // namespace sph

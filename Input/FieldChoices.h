#pragma once

#include "Core/Conventions/Given.h"
#include "Core/Field/FieldSettings.h"
#include "Input/Hints.h"

// The user's settings and the file's hints as Core takes them. These throw Error for one that is out of
// range.

namespace sph {

/// Null where the kernel is still to be found.
std::shared_ptr<const KernelTable> givenTable(const Settings& settings, const FileHints& hints);

/// `table` is that of `givenTable`.
Given givenBy(const Settings& settings, const FileHints& hints, const KernelTable* table);

/// All but what the conventions settle.
FieldSettings fieldSettingsFor(const Settings& settings, const FileHints& hints);

}  // namespace sph

#pragma once

#include "Core/Conventions/Given.h"
#include "Core/Field/FieldSettings.h"
#include "Core/Resample/Plane.h"
#include "Input/Hints.h"

// The user's settings and the file's hints as Core takes them. These throw Error for one that is out of
// range.

namespace sph {

/// Null where the kernel is still to be found.
std::shared_ptr<const KernelTable> givenTable(const Settings& settings, const FileHints& hints);

/// 0 where they are still to be found.
int givenDimensions(const Settings& settings, const FileHints& hints);

/// `table` is that of `givenTable`.
Given givenBy(const Settings& settings, const FileHints& hints, const KernelTable* table);

/// The box of a periodic field. That of a run in `plane` is as thick as `supports`, so that nothing wraps
/// there.
std::optional<Box> periodicBoxFor(const Settings& settings, const FileHints& hints,
                                  const std::optional<Plane>& plane, const Box& supports);

/// All but that box, and what the conventions settle.
FieldSettings fieldSettingsFor(const Settings& settings, const FileHints& hints);

}  // namespace sph

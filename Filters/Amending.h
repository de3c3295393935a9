#pragma once

#include "Input/Analyses/Amendment.h"
#include "Input/Analyses/BodySource.h"

class vtkPointSet;

// Between VTK and the analyses of Input/Analyses.

namespace sph {

/// The stage and the settings must outlive its use. All ranks call this together.
HostData hostDataOf(const Stage& stage, const Settings& settings, const Ranks& ranks);

/// Gives a block those of the arrays that have its `id`, and the hints and units.
void amendBlock(vtkPointSet* block, unsigned id, Amendment& amendment);

/// Makes `output` a copy of `input` that shares all but the amended arrays.
void amend(vtkDataObject* input, Amendment& amendment, vtkDataObject* output);

}  // namespace sph

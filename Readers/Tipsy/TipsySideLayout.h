#pragma once

#include "Readers/Tipsy/Tipsy.h"

// A side file says neither what kind of numbers it holds, nor in which order. Its name suggests both, and its
// values decide where they can.
namespace sph::readers {

/// Of two readings of the same `count` numbers, the one that is meant.
const Column& integersOrReals(const std::string& name, const Column& integers, const Column& reals,
                              std::uint64_t count);

/// The vectors of `count` particles, from a stream of their components. Gasoline writes all x, then all y,
/// then all z, unless it is told to pack them. ChaNGa's binary files have vector after vector. `first` is the
/// first block with particles.
Column vectorsOf(const std::string& name, bool binary, const Column& stream, std::uint64_t count,
                 const Block& first);

}  // namespace sph::readers

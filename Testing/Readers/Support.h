#pragma once

#include <gtest/gtest.h>

#include "Readers/Snapshot.h"
#include "Testing/Readers/Hdf5Writer.h"

namespace sph::readers::test {

using Box = std::array<double, 6>;

std::vector<double> valuesOf(const Array& array);
/// `count` particle numbers from `first` on.
std::vector<std::size_t> numbered(std::size_t first, std::size_t count);

Particles readFile(const std::string& path, const std::string& type = gasType);

/// Checks an array against the writers' value for each of the particles `numbers`, to float precision.
void expectScalars(const Particles& particles, const std::string& name,
                   const std::vector<std::size_t>& numbers,
                   const std::function<double(std::size_t)>& expected);
void expectVectors(const Array& array, const std::vector<std::size_t>& numbers,
                   double (*expected)(std::size_t, std::size_t), std::size_t components = 3);
/// Positions, smoothing lengths, masses and densities.
void expectGas(const Particles& particles, const std::vector<std::size_t>& numbers);

/// Whether reading fails with a message that names `cause` and the file `named`, which is `path` unless
/// given.
testing::AssertionResult isRefused(const std::string& path, const std::string& cause,
                                   const std::string& named = "");
testing::AssertionResult warnsOnce(const std::vector<std::string>& warnings, const std::string& cause);

}  // namespace sph::readers::test

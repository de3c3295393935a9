#include "Testing/Readers/Support.h"

#include <cmath>
#include <numeric>

#include "Core/Error.h"

namespace sph::readers::test {

std::vector<double> valuesOf(const Array& array) {
  std::vector<double> values;
  for (std::size_t offset = 0; offset < array.bytes.size(); offset += byteCount(array.type)) {
    values.push_back(toDouble(array.type, &array.bytes[offset]));
  }
  return values;
}

std::vector<std::size_t> numbered(std::size_t first, std::size_t count) {
  std::vector<std::size_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), first);
  return numbers;
}

Particles readFile(const std::string& path, const std::string& type) {
  return Snapshot(path).read({type, {}, 0, 1});
}

void expectScalars(const Particles& particles, const std::string& name,
                   const std::vector<std::size_t>& numbers,
                   const std::function<double(std::size_t)>& expected) {
  ASSERT_EQ(particles.arrays.count(name), 1U) << name;
  const std::vector<double> values = valuesOf(particles.arrays.at(name));
  ASSERT_EQ(values.size(), numbers.size()) << name;
  for (std::size_t i = 0; i < values.size(); ++i) {
    ASSERT_NEAR(values[i], expected(numbers[i]), 1e-7 * std::abs(expected(numbers[i]))) << name << ' ' << i;
  }
}

void expectVectors(const Array& array, const std::vector<std::size_t>& numbers,
                   double (*expected)(std::size_t, std::size_t), std::size_t components) {
  std::vector<double> values;
  for (const std::size_t number : numbers) {
    for (std::size_t axis = 0; axis < components; ++axis) {
      values.push_back(expected(number, axis));
    }
  }
  EXPECT_EQ(array.components, components);
  EXPECT_EQ(valuesOf(array), values);
}

void expectGas(const Particles& particles, const std::vector<std::size_t>& numbers) {
  EXPECT_EQ(particles.count, numbers.size());
  expectVectors(particles.positions, numbers, position);
  expectScalars(particles, "SmoothingLength", numbers, smoothingLength);
  expectScalars(particles, "Mass", numbers, mass);
  expectScalars(particles, "Density", numbers, density);
}

testing::AssertionResult isRefused(const std::string& path, const std::string& cause,
                                   const std::string& named) {
  try {
    readFile(path);
    return testing::AssertionFailure() << "the file was read";
  } catch (const Error& error) {
    const std::string message = error.what();
    return testing::AssertionResult(message.find(named.empty() ? path : named) != std::string::npos &&
                                    message.find(cause) != std::string::npos)
           << message;
  }
}

testing::AssertionResult warnsOnce(const std::vector<std::string>& warnings, const std::string& cause) {
  return testing::AssertionResult(warnings.size() == 1 && warnings[0].find(cause) != std::string::npos)
         << testing::PrintToString(warnings);
}

}  // namespace sph::readers::test

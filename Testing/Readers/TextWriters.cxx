#include <cstdio>

#include "Testing/Readers/Digits.h"
#include "Testing/Readers/FormatWriters.h"

namespace sph::readers::test {

std::string tableRows(std::size_t count, const std::string& separator, const std::string& lineEnd) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) {
    for (const double value : {position(i, 0), position(i, 1), position(i, 2), smoothingLength(i), mass(i)}) {
      text += shortest(value) + separator;
    }
    text += shortest(density(i)) + lineEnd;
  }
  return text;
}

std::string lammpsStep(std::size_t step, std::size_t count) {
  std::string text =
      "ITEM: TIMESTEP\n" + std::to_string(step) + "\nITEM: NUMBER OF ATOMS\n" + std::to_string(count) +
      "\nITEM: BOX BOUNDS pp pp pp\n-8 8\n-8 8\n-8 8\nITEM: ATOMS id type xs ys zs mass c_rho\n";
  for (std::size_t i = 0; i < count; ++i) {
    text += std::to_string(i + 1) + (i % 2 == 0 ? " 1 " : " 2 ");
    for (std::size_t axis = 0; axis < 3; ++axis) {
      text += shortest(position(i, axis) / 16 + 0.5) + ' ';
    }
    text += shortest(mass(i)) + ' ' + shortest(density(i)) + " \n";
  }
  return text;
}

std::string miluphcudaRows(std::size_t count) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) {
    std::array<char, 400> row{};
    std::snprintf(row.data(), row.size(),
                  "%+e\t%+e\t%+e\t%+e\t%+e\t%+e\t%e\t%.9e\t%e\t%e\t30\t0\t%zu\t0\t%e\t", position(i, 0),
                  position(i, 1), position(i, 2), velocity(i, 0), velocity(i, 1), velocity(i, 2), mass(i),
                  density(i), energy(i), smoothingLength(i), (i + 1) % 3, 0.5);
    text += row.data();
    for (std::size_t flaw = 0; flaw < (i + 1) % 3; ++flaw) {
      text += "1.000000e-04\t";
    }
    text += '\n';
  }
  return text;
}

}  // namespace sph::readers::test

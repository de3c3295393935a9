#pragma once

#include <array>
#include <cstddef>
#include <initializer_list>

// Sorting networks: fixed lists of places to put in order, which need no branches and so suit vector code.

namespace sph {

struct Comparator {
  int low = 0, high = 0;
};

/// Batcher's odd-even merge sort of 16 numbers.
inline constexpr std::array<Comparator, 63> sortOf16 = [] {
  std::array<Comparator, 63> all{};
  constexpr int size = 16;
  std::size_t next = 0;
  for (int run = 1; run < size; run *= 2) {
    for (int gap = run; gap > 0; gap /= 2) {
      for (int first = gap % run; first + gap < size; first += 2 * gap) {
        for (int low = first; low < first + gap && low + gap < size; ++low) {
          if (low / (2 * run) == (low + gap) / (2 * run)) {
            all[next++] = {low, low + gap};
          }
        }
      }
    }
  }
  return all;
}();

/// Sorts 32 numbers that rise and then fall. It finishes one half before the other, which saves registers.
inline constexpr std::array<Comparator, 80> bitonicMergeOf32 = [] {
  std::array<Comparator, 80> all{};
  constexpr int half = 16;
  std::size_t next = 0;
  for (int low = 0; low < half; ++low) {
    all[next++] = {low, low + half};
  }
  for (const int first : {0, half}) {
    for (int gap = half / 2; gap > 0; gap /= 2) {
      for (int low = first; low < first + half; ++low) {
        if ((low & gap) == 0) {
          all[next++] = {low, low + gap};
        }
      }
    }
  }
  return all;
}();

}  // namespace sph

#pragma once

#include <deque>

#include "Readers/Format.h"

namespace sph::readers {

/// The data in a Python pickle of protocol 2 to 5. Calls are recorded, and nothing is ever run.
class Pickle {
public:
  struct Object {
    enum Kind { Other, Scalar, Text, Sequence, Dictionary, Call } kind = Other;
    double number = 0;
    /// A string, bytes, or the name of a function or class.
    std::string_view text = {};
    /// A dictionary has keys and values in turn. A call has its function, its arguments and maybe a state.
    std::vector<const Object*> items = {};

    /// These give an empty object for what is absent.
    const Object& operator[](std::size_t index) const;
    const Object& entry(std::string_view key) const;
  };

  struct Numbers {
    std::uint64_t count;
    Column column;
  };

  /// Reads `bytes` from `offset` on. Throws Error about the file at `path`.
  Pickle(const std::string& path, std::shared_ptr<const std::string> bytes, std::size_t offset);

  /// What NumPy's array of one object holds.
  const Object& content() const { return (*root_)[2][4][0]; }
  /// The values of a NumPy array or scalar of plain numbers.
  std::optional<Numbers> numbersOf(const Object& object) const;

private:
  class Machine;

  std::shared_ptr<const std::string> bytes_;
  std::deque<Object> objects_;
  const Object* root_ = nullptr;
};

}  // namespace sph::readers

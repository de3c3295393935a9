#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "Core/Interruptible.h"
#include "Python/Native/Supply.h"

// What all files of bindings share. Python/sphvolume/_native.pyi declares what they define.
//
// Make arrays as `py::array_t`, and never ask a dtype for its size: pybind11 before 2.12 misreads it in
// NumPy 2.

namespace py = pybind11;

namespace pybind11::detail {

/// Any sequence of three numbers.
template <>
struct type_caster<sph::Vector> {
  PYBIND11_TYPE_CASTER(sph::Vector, const_name("tuple[float, float, float]"));

  bool load(handle source, bool convert) {
    make_caster<std::array<double, 3>> numbers;
    if (!numbers.load(source, convert)) {
      return false;
    }
    const auto& [x, y, z] = cast_op<const std::array<double, 3>&>(numbers);
    value = {x, y, z};
    return true;
  }
  static handle cast(const sph::Vector& vector, return_value_policy, handle) {
    return pybind11::make_tuple(vector.x, vector.y, vector.z).release();
  }
};

}  // namespace pybind11::detail

namespace sph::python {

/// A file of bindings has one as a constant, which adds them to the module `sphvolume._native`.
struct Binder {
  explicit Binder(void (*bind)(py::module_&)) noexcept;
};

/// Throws what a signal's handler raises, such as KeyboardInterrupt. It is cheap, and needs no GIL.
void checkSignals();

/// Runs `work` without the GIL, so it must touch no Python object. Ctrl+C ends it in any parallel loop.
template <typename Work>
auto released(const Work& work) {
  const py::gil_scoped_release release;
  const Interruptible interruptible(checkSignals);
  return work();
}

/// An array that takes over the memory of `items`, which are each one `Number` or several.
template <typename Number, typename Items>
py::array handedOver(Items items, const std::vector<std::size_t>& shape) {
  auto owner = std::make_unique<Items>(std::move(items));
  const auto* first = reinterpret_cast<const Number*>(owner->data());
  const py::capsule keeper(owner.get(), [](void* kept) { delete static_cast<Items*>(kept); });
  static_cast<void>(owner.release());
  return py::array_t<Number>(shape, first, keeper);
}

/// A view of each column of an array with one or two dimensions. They keep it alive.
std::vector<Numbers> viewsOf(const py::array& array);

}  // namespace sph::python

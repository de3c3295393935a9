#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <vector>

namespace sph {

/// One number for each row: a constant, or a view of an array of any type. Threads may read it at once.
class Numbers {
public:
  /// The rows in `list`, or without one those from `first` on.
  struct Selection {
    std::size_t first = 0, count = 0;
    const std::uint32_t* list = nullptr;
  };

  explicit Numbers(double constant = 0) : factor_(constant) {}
  /// The rows lie `stride` bytes apart. Without an `owner`, the memory has to outlive all copies of this.
  template <typename Number>
  Numbers(const Number* first, std::ptrdiff_t stride, std::shared_ptr<const void> owner = nullptr)
      : read_(readArray<Number>), first_(first), stride_(stride), owner_(std::move(owner)) {}
  /// Owns the values.
  explicit Numbers(std::vector<double> values);
  static Numbers magnitudeOf(std::vector<Numbers> components);

  Numbers times(double factor) const;
  bool isArray() const { return first_ != nullptr; }
  bool isSinglePrecision() const { return read_ == readArray<float>; }

  void read(const Selection& rows, double* values) const { read_(*this, rows, values); }
  double operator[](std::size_t row) const {
    double value = 0;
    read({row, 1}, &value);
    return value;
  }

private:
  template <typename Number>
  static void readArray(const Numbers& numbers, const Selection& rows, double* values) {
    const auto at = [first = static_cast<const char*>(numbers.first_), stride = numbers.stride_,
                     factor = numbers.factor_](std::size_t row) {
      Number number;
      std::memcpy(&number, first + static_cast<std::ptrdiff_t>(row) * stride, sizeof number);
      return factor * static_cast<double>(number);
    };
    for (std::size_t i = 0; i < rows.count; ++i) {
      values[i] = at(rows.list ? rows.list[i] : rows.first + i);
    }
  }
  static void readConstant(const Numbers& numbers, const Selection& rows, double* values);
  static void readMagnitude(const Numbers& numbers, const Selection& rows, double* values);

  void (*read_)(const Numbers&, const Selection&, double*) = readConstant;
  const void* first_ = nullptr;
  std::ptrdiff_t stride_ = 0;
  double factor_ = 1;
  std::shared_ptr<const void> owner_;
};

}  // namespace sph

#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <type_traits>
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
      : read_(readArray<Number>),
        readWhole_(wholeReaderOf<Number>()),
        first_(first),
        stride_(stride),
        owner_(std::move(owner)) {}
  /// Owns the values.
  explicit Numbers(std::vector<double> values);
  static Numbers magnitudeOf(std::vector<Numbers> components);

  Numbers times(double factor) const;
  bool isArray() const { return first_ != nullptr; }
  bool isSinglePrecision() const { return read_ == readArray<float>; }
  /// Whether it is a view of integers. `wholeAt` is exact for those, also beyond 2^53.
  bool isWhole() const { return readWhole_ != nullptr && factor_ == 1; }
  /// The number must be finite, and fit.
  std::int64_t wholeAt(std::size_t row) const {
    return isWhole()
               ? readWhole_(static_cast<const char*>(first_) + static_cast<std::ptrdiff_t>(row) * stride_)
               : static_cast<std::int64_t>((*this)[row]);
  }

  void read(const Selection& rows, double* values) const { read_(*this, rows, values); }
  double operator[](std::size_t row) const {
    double value = 0;
    read({row, 1}, &value);
    return value;
  }

private:
  using WholeReader = std::int64_t (*)(const char*);

  template <typename Number>
  static WholeReader wholeReaderOf() {
    if constexpr (std::is_integral_v<Number>) {
      return [](const char* bytes) {
        Number number;
        std::memcpy(&number, bytes, sizeof number);
        return static_cast<std::int64_t>(number);
      };
    }
    return nullptr;
  }
  template <typename Number>
  static void readArray(const Numbers& numbers, const Selection& rows, double* values) {
    const auto at = [first = static_cast<const char*>(numbers.first_), factor = numbers.factor_](
                        std::size_t row, std::ptrdiff_t stride) {
      Number number;
      std::memcpy(&number, first + static_cast<std::ptrdiff_t>(row) * stride, sizeof number);
      return factor * static_cast<double>(number);
    };
    const auto fill = [&, count = rows.count](const auto& valueOf) {
      for (std::size_t i = 0; i < count; ++i) {
        values[i] = valueOf(i);
      }
    };
    // The compiler vectorises a dense array only if it knows the stride.
    if (rows.list) {
      fill([&, list = rows.list](std::size_t i) { return at(list[i], numbers.stride_); });
    } else if (numbers.stride_ == sizeof(Number)) {
      fill([&, row = rows.first](std::size_t i) { return at(row + i, sizeof(Number)); });
    } else {
      fill([&, row = rows.first, stride = numbers.stride_](std::size_t i) { return at(row + i, stride); });
    }
  }
  static void readConstant(const Numbers& numbers, const Selection& rows, double* values);
  static void readMagnitude(const Numbers& numbers, const Selection& rows, double* values);

  void (*read_)(const Numbers&, const Selection&, double*) = readConstant;
  WholeReader readWhole_ = nullptr;
  const void* first_ = nullptr;
  std::ptrdiff_t stride_ = 0;
  double factor_ = 1;
  std::shared_ptr<const void> owner_;
};

}  // namespace sph

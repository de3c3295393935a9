#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <variant>
#include <vector>

namespace sph::readers {

enum class Number { Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64, Float32, Float64 };

/// Calls `visitor` with a 0 of that type.
template <typename Visitor>
auto visitNumber(Number type, Visitor visitor) {
  using Zero = std::variant<std::int8_t, std::uint8_t, std::int16_t, std::uint16_t, std::int32_t,
                            std::uint32_t, std::int64_t, std::uint64_t, float, double>;
  static constexpr std::array<Zero, 10> zeros{
      std::int8_t{},   std::uint8_t{}, std::int16_t{},  std::uint16_t{}, std::int32_t{},
      std::uint32_t{}, std::int64_t{}, std::uint64_t{}, float{},         double{}};
  return std::visit(visitor, zeros[static_cast<std::size_t>(type)]);
}

std::size_t byteCount(Number type);
bool isReal(Number type);
/// The value of the number at `bytes`, which are in this machine's order and need not be aligned.
double toDouble(Number type, const std::byte* bytes);

/// Consecutive particles.
struct Rows {
  std::uint64_t first = 0;
  std::uint64_t count = 0;

  std::uint64_t end() const { return first + count; }
};

/// The texts that an array's numbers stand for, from 0. Any other number stands for an empty text.
using Labels = std::shared_ptr<const std::vector<std::string>>;

/// One array of a file, read on demand. It holds no open file, and values only if they cannot be sought.
struct Column {
  Number type = Number::Float64;
  std::size_t components = 1;
  /// Fills `rows.count * rowBytes()` bytes in this machine's byte order, or throws Error. Threads may call it
  /// at once.
  std::function<void(Rows rows, std::byte* out)> read;
  Labels labels = {};
  /// The rows of a compressed chunk, any of which cost as much to read as all.
  std::uint64_t grain = 1;

  std::size_t rowBytes() const { return components * byteCount(type); }
};

std::vector<double> readDoubles(const Column& column, Rows rows);

/// How many of the first rows a sample is spread over: all `count`, or one chunk if those are large.
std::uint64_t cheapSpan(std::uint64_t count, std::uint64_t grain);
/// At most a few thousand rows, in runs from the start to the end of that span. Every rank gets the same
/// ones.
std::vector<Rows> sampleRuns(std::uint64_t count, std::uint64_t grain = 1);
std::vector<double> sampleDoubles(const Column& column, std::uint64_t count);

/// Whether all values of `count` rows pass a test. It stops reading soon after one fails.
bool allValues(const Column& column, std::uint64_t count, const std::function<bool(double)>& test);

/// The rows from `first` on.
Column fromRow(const Column& column, std::uint64_t first);

/// A column of doubles that `compute` makes, a bounded batch of rows at a time.
Column computedColumn(std::size_t components, const std::function<std::vector<double>(Rows)>& compute);
Column constantColumn(double value);
Column asDoubles(const Column& column);
/// The values times a factor. They become doubles, unless it is 1.
Column scaled(const Column& column, double factor);

/// The array at `offset` in `bytes`, with rows `stride` bytes apart.
Column memoryColumn(const std::shared_ptr<const std::string>& bytes, std::size_t offset, Number type,
                    std::size_t components, std::size_t stride, bool bigEndian);
/// Takes a column's rows `width` at a time.
Column regrouped(const Column& column, std::size_t width);

/// The rows whose one value passes `test`.
std::function<std::vector<bool>(Rows)> rowsWith(const Column& column,
                                                const std::function<bool(double)>& test);

/// Joins three scalar columns into a vector.
Column vectorColumn(std::array<Column, 3> axes);

/// Turns `size` bytes of numbers, each `width` wide, into the other byte order.
void swapBytes(std::byte* bytes, std::size_t size, std::size_t width);
inline constexpr bool machineIsBigEndian = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;

}  // namespace sph::readers

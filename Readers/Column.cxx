#include "Readers/Column.h"

#include <algorithm>
#include <cstring>

namespace sph::readers {
namespace {

template <std::size_t Width>
void reverseEach(std::byte* bytes, std::size_t size) {
  for (std::byte* number = bytes; number != bytes + size; number += Width) {
    std::reverse(number, number + Width);
  }
}

/// Reads the stored numbers into the room of the doubles, and widens them from the back.
void readWidened(const Column& column, Rows rows, double factor, std::byte* out) {
  column.read(rows, out);
  if (column.type == Number::Float64 && factor == 1) {
    return;
  }
  visitNumber(column.type, [&](auto stored) {
    for (std::size_t i = rows.count * column.components; i-- > 0;) {
      std::memcpy(&stored, out + i * sizeof stored, sizeof stored);
      const double value = factor * static_cast<double>(stored);
      std::memcpy(out + i * sizeof value, &value, sizeof value);
    }
  });
}

Column widened(const Column& column, double factor) {
  return {Number::Float64,
          column.components,
          [column, factor](Rows rows, std::byte* out) { readWidened(column, rows, factor, out); },
          {},
          column.grain};
}

}  // namespace

void swapBytes(std::byte* bytes, std::size_t size, std::size_t width) {
  if (width == 2) {
    reverseEach<2>(bytes, size);
  } else if (width == 4) {
    reverseEach<4>(bytes, size);
  } else if (width == 8) {
    reverseEach<8>(bytes, size);
  }
}

std::size_t byteCount(Number type) {
  return visitNumber(type, [](auto value) { return sizeof value; });
}

bool isReal(Number type) {
  return type == Number::Float32 || type == Number::Float64;
}

double toDouble(Number type, const std::byte* bytes) {
  return visitNumber(type, [bytes](auto value) {
    std::memcpy(&value, bytes, sizeof value);
    return static_cast<double>(value);
  });
}

std::vector<double> readDoubles(const Column& column, Rows rows) {
  std::vector<double> values(rows.count * column.components);
  if (!values.empty()) {
    readWidened(column, rows, 1, reinterpret_cast<std::byte*>(values.data()));
  }
  return values;
}

std::uint64_t cheapSpan(std::uint64_t count, std::uint64_t grain) {
  constexpr std::uint64_t largeChunk = 1 << 16;  // takes some milliseconds to unpack
  return grain >= largeChunk ? std::min(count, grain) : count;
}

std::vector<Rows> sampleRuns(std::uint64_t count, std::uint64_t grain) {
  count = cheapSpan(count, grain);
  constexpr std::uint64_t length = 1024;
  if (count <= 3 * length) {
    return {{0, count}};
  }
  return {{0, length}, {(count - length) / 2, length}, {count - length, length}};
}

std::vector<double> sampleDoubles(const Column& column, std::uint64_t count) {
  std::vector<double> sample;
  for (const Rows run : sampleRuns(count, column.grain)) {
    const std::vector<double> values = readDoubles(column, run);
    sample.insert(sample.end(), values.begin(), values.end());
  }
  return sample;
}

bool allValues(const Column& column, std::uint64_t count, const std::function<bool(double)>& test) {
  constexpr std::uint64_t largestBatch = 1 << 22;
  for (Rows batch{0, 1024}; batch.first < count;
       batch = {batch.first + batch.count, std::min(8 * batch.count, largestBatch)}) {
    const std::vector<double> values =
        readDoubles(column, {batch.first, std::min(batch.count, count - batch.first)});
    if (!std::all_of(values.begin(), values.end(), test)) {
      return false;
    }
  }
  return true;
}

Column fromRow(const Column& column, std::uint64_t first) {
  return {column.type, column.components, [read = column.read, first](Rows rows, std::byte* out) {
            read({first + rows.first, rows.count}, out);
          }};
}

Column computedColumn(std::size_t components, const std::function<std::vector<double>(Rows)>& compute) {
  return {
      Number::Float64, components, [compute](Rows rows, std::byte* out) {
        constexpr std::uint64_t batch = 1 << 18;
        for (std::uint64_t done = 0; done < rows.count; done += batch) {
          const std::vector<double> values = compute({rows.first + done, std::min(batch, rows.count - done)});
          std::memcpy(out, values.data(), values.size() * sizeof(double));
          out += values.size() * sizeof(double);
        }
      }};
}

Column constantColumn(double value) {
  return computedColumn(1, [value](Rows rows) { return std::vector<double>(rows.count, value); });
}

Column asDoubles(const Column& column) {
  return column.type == Number::Float64 ? column : widened(column, 1);
}

Column scaled(const Column& column, double factor) {
  return factor == 1 ? column : widened(column, factor);
}

Column memoryColumn(const std::shared_ptr<const std::string>& bytes, std::size_t offset, Number type,
                    std::size_t components, std::size_t stride, bool bigEndian) {
  return {type, components, [=](Rows rows, std::byte* out) {
            const std::size_t rowBytes = components * byteCount(type);
            for (std::uint64_t row = 0; row < rows.count; ++row) {
              std::memcpy(out + row * rowBytes, bytes->data() + offset + (rows.first + row) * stride,
                          rowBytes);
            }
            if (bigEndian != machineIsBigEndian) {
              swapBytes(out, rows.count * rowBytes, byteCount(type));
            }
          }};
}

Column regrouped(const Column& column, std::size_t width) {
  return {column.type, width * column.components, [read = column.read, width](Rows rows, std::byte* out) {
            read({width * rows.first, width * rows.count}, out);
          }};
}

std::function<std::vector<bool>(Rows)> rowsWith(const Column& column,
                                                const std::function<bool(double)>& test) {
  return [column, test](Rows rows) {
    const std::vector<double> values = readDoubles(column, rows);
    std::vector<bool> passes(values.size());
    std::transform(values.begin(), values.end(), passes.begin(), test);
    return passes;
  };
}

Column vectorColumn(std::array<Column, 3> axes) {
  if (axes[0].type != axes[1].type || axes[0].type != axes[2].type) {
    std::transform(axes.begin(), axes.end(), axes.begin(), asDoubles);
  }
  return {axes[0].type,
          3,
          [axes](Rows rows, std::byte* out) {
            std::vector<std::byte> values(rows.count * axes[0].rowBytes());
            for (std::size_t axis = 0; axis < 3; ++axis) {
              axes[axis].read(rows, values.data());
              visitNumber(axes[axis].type, [&](auto value) {
                for (std::size_t i = 0; i < rows.count; ++i) {
                  std::memcpy(out + (3 * i + axis) * sizeof value, &values[i * sizeof value], sizeof value);
                }
              });
            }
          },
          {},
          axes[0].grain};
}

}  // namespace sph::readers

#pragma once

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

#include <cmath>
#include <memory>
#include <vector>

namespace sph {

/// One number for each point: a constant, or an array's component or magnitude. Arrays are read through
/// their pointers, because VTK's accessors are slow in an unoptimised ParaView. Threads may read at once.
class Column {
public:
  static constexpr int magnitude = -1;

  explicit Column(double constant = 0) : constant_(constant) {}
  /// An array of one component gives its signed values, whatever `component` is. `rows` has the
  /// tuple of each point if that is not its own, or -1 for a value of NaN.
  Column(vtkDataArray* array, int component, std::shared_ptr<const std::vector<vtkIdType>> rows = nullptr);

  bool isArray() const { return read_ != nullptr; }
  bool isSinglePrecision() const { return array_ && array_->GetDataType() == VTK_FLOAT; }
  double operator[](vtkIdType point) const {
    if (!read_) {
      return constant_;
    }
    const vtkIdType row = rows_ ? (*rows_)[point] : point;
    return row < 0                   ? std::nan("")
           : component_ == magnitude ? magnitudeAt(row)
                                     : read_(data_, row * components_ + component_);
  }

private:
  double magnitudeAt(vtkIdType row) const;

  double constant_ = 0;
  vtkSmartPointer<vtkDataArray> array_;
  std::shared_ptr<const std::vector<vtkIdType>> rows_;
  double (*read_)(void*, vtkIdType) = nullptr;
  void* data_ = nullptr;
  int components_ = 1;
  int component_ = 0;
};

}  // namespace sph

#pragma once

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

namespace sph {

/// One number for each point: a constant, or an array's component or magnitude. Ordinary arrays are read
/// through their pointers, because VTK's accessors are slow in an unoptimised ParaView.
class Column {
public:
  static constexpr int magnitude = -1;

  explicit Column(double constant = 0) : constant_(constant) {}
  /// An array of one component gives its signed values, whatever `component` is.
  Column(vtkDataArray* array, int component);

  bool isArray() const { return read_ != nullptr; }
  double operator[](vtkIdType point) const {
    if (!read_) {
      return constant_;
    }
    return component_ == magnitude ? magnitudeAt(point) : read_(data_, point * components_ + component_);
  }

private:
  double magnitudeAt(vtkIdType point) const;

  double constant_ = 0;
  vtkSmartPointer<vtkDataArray> array_;
  double (*read_)(void*, vtkIdType) = nullptr;
  void* data_ = nullptr;
  int components_ = 1;
  int component_ = 0;
};

}  // namespace sph

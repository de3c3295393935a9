#include "LUTGenerator/CustomKernel.h"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "Core/Error.h"
#include "LUTGenerator/NumberRows.h"

namespace sph {
namespace {

/// The number of neighbouring samples whose polynomial gives the slope at one of them.
constexpr std::size_t stencil = 5;

template <typename... Parts>
[[noreturn]] void refuse(const NumberRow& row, const Parts&... parts) {
  std::ostringstream message;
  message << "line " << row.line << ": ";
  (message << ... << parts);
  throw Error(message.str());
}

void checkRising(const std::vector<NumberRow>& rows) {
  for (std::size_t index = 1; index < rows.size(); ++index) {
    if (rows[index].numbers[0] <= rows[index - 1].numbers[0]) {
      refuse(rows[index], "q = ", rows[index].numbers[0], " follows ", rows[index - 1].numbers[0],
             "; list each q once, in rising order");
    }
  }
}

double evaluate(const NumberRow& piece, double q) {
  double sum = 0;
  for (std::size_t index = piece.numbers.size() - 1; index > 0; --index) {
    sum = sum * q + piece.numbers[index];
  }
  return sum;
}

/// A step between pieces is nearly always a mistyped coefficient.
void checkContinuous(const std::vector<NumberRow>& rows) {
  const double tolerance = 1e-4 * std::abs(evaluate(rows.front(), 0));
  for (std::size_t index = 1; index < rows.size(); ++index) {
    const double q = rows[index - 1].numbers[0];
    const double before = evaluate(rows[index - 1], q);
    const double after = evaluate(rows[index], q);
    if (std::abs(after - before) > tolerance) {
      refuse(rows[index], "the kernel jumps from ", before, " to ", after, " at q = ", q,
             "; give coefficients in powers of q, from the constant term up");
    }
  }
}

std::vector<KernelPiece> polynomialShape(const std::vector<NumberRow>& rows) {
  const double support = rows.back().numbers[0];
  std::vector<KernelPiece> shape;
  for (const NumberRow& row : rows) {
    if (row.numbers.size() < 2 || row.numbers.size() > Kernel::maxTerms + 1 || row.numbers[0] <= 0) {
      refuse(row, "a piece needs its positive end, then 1 to ", Kernel::maxTerms, " coefficients");
    }
    std::vector<double> terms =
        reflectPolynomial({row.numbers.begin() + 1, row.numbers.end()}, row.numbers[0]);
    for (std::size_t power = 0; power < terms.size(); ++power) {
      terms[power] *= std::pow(support, power);
    }
    shape.push_back({row.numbers[0] / support, terms});
  }
  checkContinuous(rows);
  return shape;
}

/// dw/dq at one sample, from the Lagrange polynomial through the nearest ones.
double slopeAt(const std::vector<NumberRow>& rows, std::size_t own) {
  const std::size_t first = std::min(own - std::min(own, stencil / 2), rows.size() - stencil);
  const auto q = [&rows](std::size_t index) { return rows[index].numbers[0]; };
  double slope = 0;
  for (std::size_t other = first; other < first + stencil; ++other) {
    if (other == own) {
      continue;
    }
    double term = (rows[other].numbers[1] - rows[own].numbers[1]) / (q(other) - q(own));
    for (std::size_t third = first; third < first + stencil; ++third) {
      if (third != own && third != other) {
        term *= (q(own) - q(third)) / (q(other) - q(third));
      }
    }
    slope += term;
  }
  return slope;
}

/// The cubic Hermite spline through the samples.
std::vector<KernelPiece> sampledShape(const std::vector<NumberRow>& rows) {
  for (const NumberRow& row : rows) {
    if (row.numbers.size() != 2) {
      refuse(row, "a sample needs two numbers, q and w(q), and this row has ", row.numbers.size());
    }
  }
  if (rows.size() < stencil || rows.size() > Kernel::maxPolynomials + 1) {
    throw Error("it has " + std::to_string(rows.size()) + " samples; give " + std::to_string(stencil) +
                " to " + std::to_string(Kernel::maxPolynomials + 1));
  }
  if (rows.front().numbers[0] != 0) {
    refuse(rows.front(), "the first sample is at q = ", rows.front().numbers[0], "; start at q = 0");
  }
  const double support = rows.back().numbers[0];
  std::vector<KernelPiece> shape;
  for (std::size_t index = 1; index < rows.size(); ++index) {
    const std::vector<double>& start = rows[index - 1].numbers;
    const std::vector<double>& end = rows[index].numbers;
    // Slopes are by the piece's variable, which runs inwards from its end.
    const double length = (end[0] - start[0]) / support;
    const double secant = (start[1] - end[1]) / length;
    const double endSlope = -support * slopeAt(rows, index);
    const double startSlope = -support * slopeAt(rows, index - 1);
    shape.push_back({end[0] / support,
                     {end[1], endSlope, (3 * secant - 2 * endSlope - startSlope) / length,
                      (endSlope + startSlope - 2 * secant) / (length * length)}});
  }
  return shape;
}

/// A file that stops short would otherwise pass for a kernel of smaller support.
void checkFadesOut(const Kernel& kernel, const NumberRow& last) {
  const double edge = kernel.shape().back().coefficients.front() / kernel(0);
  if (std::abs(edge) > 0.02) {
    refuse(last, "at the last q, ", last.numbers[0], ", the kernel is still ", edge,
           " times its central value; continue it to where it is within 0.02 of zero");
  }
}

}  // namespace

Kernel readKernel(const std::string& path, KernelForm form, const std::string& name,
                  std::optional<double> supportFactor) {
  try {
    const std::vector<NumberRow> rows = readNumberRows(path);
    checkRising(rows);
    Kernel kernel(name, supportFactor.value_or(rows.back().numbers[0]),
                  form == KernelForm::Polynomial ? polynomialShape(rows) : sampledShape(rows));
    checkFadesOut(kernel, rows.back());
    return kernel;
  } catch (const Error& error) {
    const std::string cause = error.what();
    throw Error("cannot use the kernel in \"" + path + "\": " + cause + (cause.back() == '.' ? "" : "."));
  }
}

}  // namespace sph

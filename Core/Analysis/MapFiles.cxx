#include "Core/Analysis/MapFiles.h"

#include <fitsio.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <set>
#include <utility>

#include "Core/Conventions/Dimensions.h"
#include "Core/Error.h"
#include "Core/Text.h"

namespace sph {
namespace {

constexpr std::size_t atOnce = 1 << 14;

/// Those of the lattice's axes that a file has.
std::vector<int> axesOf(const PointLattice& lattice) {
  for (const int axis : {2, 1, 0}) {
    if (lattice.counts[axis] == 1) {
      return {axis == 0 ? 1 : 0, axis == 2 ? 1 : 2};
    }
  }
  return {0, 1, 2};
}

class WrittenFile {
public:
  explicit WrittenFile(std::string path) : path_(std::move(path)), file_(nullptr, std::fclose) {
    errno = EINVAL;
    file_.reset(path_.find('\0') == std::string::npos ? std::fopen(path_.c_str(), "wb") : nullptr);
    require(file_ != nullptr);
  }

  void write(const void* bytes, std::size_t count) {
    require(std::fwrite(bytes, 1, count, file_.get()) == count);
  }
  void close() { require(std::fclose(file_.release()) == 0); }

private:
  void require(bool succeeded) const {
    if (!succeeded) {
      const std::string cause = std::strerror(errno);
      throw Error("cannot write \"" + path_ + "\": " + cause + ". Choose another file.");
    }
  }

  std::string path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
};

/// The words of a unit as FITS spells them, or nothing if it lacks one of them or there is a number.
std::optional<std::string> inFitsWords(const std::string& text) {
  static const std::set<std::string> same{"m", "cm",  "mm", "km", "pc",  "kpc", "Mpc", "Gpc", "AU",
                                          "g", "kg",  "s",  "yr", "kyr", "Myr", "Gyr", "K",   "A",
                                          "J", "erg", "N",  "W",  "Pa",  "kPa", "T",   "G"};
  static const std::map<std::string, std::string> other{
      {"au", "AU"}, {"Msun", "solMass"}, {"Rsun", "solRad"}};
  const auto isLetter = [](char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
  };
  if (text.empty() || !isLetter(text[0]) || text.find_first_of(".*") != std::string::npos) {
    return std::nullopt;
  }
  std::string words;
  for (auto next = text.begin(); next != text.end();) {
    const auto end = std::find_if_not(next, text.end(), isLetter);
    if (const std::string word(next, end); same.count(word) + other.count(word) > 0) {
      words += same.count(word) > 0 ? word : other.at(word);
      next = end;
    } else if (word.empty() && *next >= ' ' && *next <= '~') {
      words += *next++;
    } else {
      return std::nullopt;
    }
  }
  return words;
}

struct FitsUnit {
  std::string text;
  bool isComoving = false;
};

/// With this run's a and h put in, as a factor where no name fits. Comoving data keep a out.
FitsUnit fitsUnitOf(const Unit& unit, const UnitTable& units) {
  const bool isComoving = units.isComoving() && unit.a != 0;
  if (const auto words = inFitsWords(isComoving ? unit.name.substr(0, unit.name.rfind(" a^")) : unit.name)) {
    return {*words, isComoving};
  }
  const std::string base = baseUnitsOf(unit.dimension, units.isAstronomical());
  const double factor = units.factor(unit, withPowers(parseUnit(base), isComoving ? unit.a : 0, 0));
  std::ostringstream number;
  number.imbue(std::locale::classic());
  number.precision(10);
  number << factor;
  const std::string words = base == "1" ? "" : base;
  return {number.str() == "1" ? words : joined(std::array{number.str(), words}, words.empty() ? "" : " "),
          isComoving};
}

/// Builds a file in memory, since CFITSIO reads filters, ranges and addresses into a file's name.
class FitsFile {
public:
  FitsFile() { fits_create_memfile(&file_, &bytes_, &size_, std::size_t{1} << 20, std::realloc, &status_); }
  FitsFile(const FitsFile&) = delete;
  FitsFile& operator=(const FitsFile&) = delete;
  ~FitsFile() {
    close();
    std::free(bytes_);
  }

  void addImage(std::vector<long> sides) {
    check();
    fits_create_img(file_, DOUBLE_IMG, static_cast<int>(sides.size()), sides.data(), &status_);
    written_ = 0;
  }
  void set(const std::string& key, double number, const char* comment) {
    constexpr int allDigits = -17;
    if (std::isfinite(number)) {
      fits_write_key_dbl(file_, key.c_str(), number, allDigits, comment, &status_);
    }
  }
  /// A header holds only plain ASCII.
  void set(const std::string& key, std::string text, const char* comment) {
    std::replace_if(
        text.begin(), text.end(), [](char letter) { return letter < ' ' || letter > '~'; }, '?');
    fits_write_key_longstr(file_, key.c_str(), text.c_str(), comment, &status_);
  }
  void append(const Numbers& numbers, std::size_t count) {
    std::vector<double> values(atOnce);
    for (std::size_t first = 0; first < count; first += atOnce) {
      const std::size_t some = std::min(atOnce, count - first);
      numbers.read({first, some}, values.data());
      fits_write_img(file_, TDOUBLE, written_ + 1, static_cast<LONGLONG>(some), values.data(), &status_);
      written_ += static_cast<LONGLONG>(some);
    }
  }

  void saveAs(const std::string& path) {
    LONGLONG header = 0, data = 0, end = 0;
    fits_get_hduaddrll(file_, &header, &data, &end, &status_);
    close();
    check();
    WrittenFile file(path);
    file.write(bytes_, end);
    file.close();
  }

private:
  void close() {
    if (file_ != nullptr) {
      fits_close_file(std::exchange(file_, nullptr), &status_);
    }
  }
  void check() const {
    if (std::array<char, FLEN_STATUS> cause{}; status_ != 0) {
      fits_get_errstatus(status_, cause.data());
      throw Error(std::string("CFITSIO could not make the file: ") + cause.data() +
                  ". Save a smaller map, or .npy.");
    }
  }

  fitsfile* file_ = nullptr;
  void* bytes_ = nullptr;
  std::size_t size_ = 0;
  LONGLONG written_ = 0;
  int status_ = 0;  ///< once it is set, CFITSIO does nothing more
};

void addCoordinates(FitsFile& file, const PointLattice& lattice, const UnitTable& units) {
  // FITS takes no factor in the unit of an axis, so a unit without a name gives way to a customary one.
  std::optional<Unit> side = units.length();
  double factor = 1;
  if (side && !inFitsWords(fitsUnitOf(*side, units).text)) {
    const Unit usual = units.customary(*side, length(lattice.bounds().size()));
    factor = units.factor(*side, usual);
    side = usual;
  }
  const FitsUnit unit = side ? fitsUnitOf(*side, units) : FitsUnit();
  const std::vector<int> axes = axesOf(lattice);
  for (std::size_t index = 0; index < axes.size(); ++index) {
    const Vector& direction = lattice.axes[axes[index]];
    const std::optional<int> along = axisAlong(direction);
    const double sign = along && direction[*along] < 0 ? -1 : 1;
    const std::string number = std::to_string(index + 1);
    file.set("CTYPE" + number, along ? std::string(1, "XYZ"[*along]) : "LINEAR", "");
    file.set("CRPIX" + number, 1, "");
    file.set("CRVAL" + number, sign * factor * dot(lattice.origin, direction), "middle of the first pixel");
    file.set("CDELT" + number, sign * factor * lattice.spacing[axes[index]], "");
    file.set("CUNIT" + number, unit.text, !side ? "not known" : unit.isComoving ? "comoving" : "physical");
    for (int axis = 0; !along && axis < 3; ++axis) {
      file.set("AXIS" + number + "XYZ"[axis], direction[axis], "direction of this axis among the particles");
    }
  }
}

void addEpoch(FitsFile& file, const UnitTable& units, const std::optional<double>& time) {
  file.set("REDSHIFT", units.redshift().value_or(missing), "");
  file.set("HUBBLE", units.hubbleParameter().value_or(missing), "H0 over 100 km/s/Mpc");
  if (const std::optional<Unit> unit = units.time(); time && unit) {
    const Unit usual = units.customary(*unit, *time);
    file.set("SIMTIME", *time * units.factor(*unit, usual), ("[" + units.label(usual) + "]").c_str());
  } else {
    file.set("SIMTIME", time.value_or(missing), "as the snapshot states it");
  }
}

}  // namespace

void writeFits(const std::string& path, const PointLattice& lattice, const std::vector<MapLayer>& layers,
               const UnitTable& units, std::optional<double> time) {
  FitsFile file;
  for (const MapLayer& layer : layers) {
    std::vector<long> sides;
    for (const int axis : axesOf(lattice)) {
      sides.push_back(lattice.counts[axis]);
    }
    if (layer.components.size() > 1) {
      sides.push_back(static_cast<long>(layer.components.size()));
    }
    file.addImage(sides);
    if (!layer.name.empty()) {
      file.set("EXTNAME", layer.name, "");
    }
    const FitsUnit unit = layer.unit ? fitsUnitOf(*layer.unit, units) : FitsUnit();
    file.set("BUNIT", unit.text, !layer.unit ? "not known" : unit.isComoving ? "comoving" : "physical");
    addCoordinates(file, lattice, units);
    addEpoch(file, units, time);
    file.set("CREATOR", "SPHVolume", "");
    for (const Numbers& component : layer.components) {
      file.append(component, lattice.size());
    }
  }
  file.saveAs(path);
}

void writeNpy(const std::string& path, const PointLattice& lattice, const MapLayer& layer) {
  const std::size_t width = layer.components.size();
  std::vector<std::string> shape;
  for (const int axis : axesOf(lattice)) {
    shape.insert(shape.begin(), std::to_string(lattice.counts[axis]));
  }
  if (width > 1) {
    shape.push_back(std::to_string(width));
  }
  const std::uint16_t one = 1;
  const char order = *reinterpret_cast<const char*>(&one) == 1 ? '<' : '>';
  // Version 1.0, with a header that ends at byte 128.
  constexpr char headerSize = 118;
  std::string header =
      std::string("{'descr': '") + order + "f8', 'fortran_order': False, 'shape': (" + joined(shape) + ")}";
  header.resize(headerSize - 1, ' ');
  header = std::string("\x93NUMPY\x01", 7) + '\0' + headerSize + '\0' + header + '\n';

  WrittenFile file(path);
  file.write(header.data(), header.size());
  std::vector<double> values(atOnce), rows(atOnce * width);
  for (std::size_t first = 0; first < lattice.size(); first += atOnce) {
    const std::size_t count = std::min(atOnce, lattice.size() - first);
    for (std::size_t component = 0; component < width; ++component) {
      layer.components[component].read({first, count}, values.data());
      for (std::size_t i = 0; i < count; ++i) {
        rows[i * width + component] = values[i];
      }
    }
    file.write(rows.data(), count * width * sizeof(double));
  }
  file.close();
}

}  // namespace sph

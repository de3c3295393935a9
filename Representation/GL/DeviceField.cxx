#include "Representation/GL/DeviceField.h"

namespace sph::gl {
namespace {

/// Appends a table with each knot padded to whole texels.
void appendTexels(const LookupTable& table, std::vector<float>& texels) {
  const int terms = table.order + 1;
  for (auto knot = table.rows.begin(); knot != table.rows.end(); knot += terms) {
    texels.insert(texels.end(), knot, knot + terms);
    texels.resize((texels.size() + 3) / 4 * 4);
  }
}

}  // namespace

DeviceField::DeviceField(const Field& field, const Device& device, bool withGradients)
    : identity_(field.identity()), withGradients_(withGradients) {
  const auto clusters = static_cast<int>(field.clusters().size());
  const auto perPage = static_cast<int>(device.largestBuffer / sizeof(Cluster));
  for (int first = 0; first < clusters; first += perPage) {
    Page& page = pages_.emplace_back();
    page.first = first;
    page.count = std::min(perPage, clusters - first);
    page.clusters.upload(&field.clusters()[first], page.count);
    page.amplitudes.upload(field.amplitudes(first, 0),
                           std::size_t{clusterSize} * field.sums().count() * page.count);
  }
  std::vector<float> texels;
  appendTexels(field.lookup(Profile::Value), texels);
  if (withGradients) {
    appendTexels(field.lookup(Profile::Gradient), texels);
  }
  lookup_.upload(texels);
  checkForErrors("uploading the particles");
}

}  // namespace sph::gl

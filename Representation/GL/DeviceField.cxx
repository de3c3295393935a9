#include "Representation/GL/DeviceField.h"

namespace sph::gl {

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
  std::vector<float> texels = field.lookup(Profile::Value).rows;
  if (withGradients) {
    const std::vector<float>& gradients = field.lookup(Profile::Gradient).rows;
    texels.insert(texels.end(), gradients.begin(), gradients.end());
  }
  lookup_.upload(texels);
  checkForErrors("uploading the particles");
}

void DeviceField::dispatchOnEachPage(const Program& program, int x, int y, int z) const {
  for (const Page& page : pages_) {
    page.clusters.bindStorage(3);
    page.amplitudes.bindStorage(4);
    program.setUniform(0, page.first, page.count);
    program.dispatch(x, y, z);
  }
}

}  // namespace sph::gl

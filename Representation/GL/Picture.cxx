#include "Representation/GL/Picture.h"

#include "Representation/GL/Device.h"
#include "Representation/GL/OpenGL.h"

namespace sph::gl {

Picture::~Picture() {
  glDeleteTextures(1, &texture_);
}

void Picture::cover(const PixelRange& pixels) {
  if (pixels.width() != pixels_.width() || pixels.height() != pixels_.height()) {
    pixels_ = {};
    glDeleteTextures(1, &texture_);
    glCreateTextures(GL_TEXTURE_2D, 1, &texture_);
    glTextureStorage2D(texture_, 1, GL_RGBA32F, pixels.width(), pixels.height());
    // A preview is stretched over the view.
    glTextureParameteri(texture_, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTextureParameteri(texture_, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    glTextureParameteri(texture_, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTextureParameteri(texture_, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    checkForErrors("allocating the picture");
  }
  pixels_ = pixels;
}

void Picture::bind() const {
  glBindImageTexture(0, texture_, 0, GL_FALSE, 0, GL_READ_WRITE, GL_RGBA32F);
}

void Picture::copyInto(Frame& frame) const {
  frame.allocate();
  Rgba* first = &frame.at(pixels_.left, pixels_.bottom);
  const std::size_t room = frame.pixels.size() - (first - frame.pixels.data());
  glPixelStorei(GL_PACK_ROW_LENGTH, frame.width);
  glGetTextureImage(
      texture_, 0, GL_RGBA, GL_FLOAT,
      static_cast<GLsizei>(std::min<std::size_t>(room * sizeof(Rgba), std::numeric_limits<GLsizei>::max())),
      first);
  glPixelStorei(GL_PACK_ROW_LENGTH, 0);
  checkForErrors("reading the picture");
}

}  // namespace sph::gl

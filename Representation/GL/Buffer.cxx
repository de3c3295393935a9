#include "Representation/GL/Buffer.h"

#include "Representation/GL/Device.h"
#include "Representation/GL/OpenGL.h"

namespace sph::gl {

Buffer::Buffer() {
  glCreateBuffers(1, &buffer_);
  glCreateTextures(GL_TEXTURE_BUFFER, 1, &texture_);
}

Buffer::~Buffer() {
  glDeleteTextures(1, &texture_);
  glDeleteBuffers(1, &buffer_);
}

void Buffer::resize(std::size_t bytes) {
  if (bytes != size_) {
    allocate(nullptr, bytes);
  }
}

void Buffer::clear() {
  glClearNamedBufferData(buffer_, GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT, nullptr);
}

void Buffer::allocate(const void* bytes, std::size_t size) {
  // After a failure the buffer has neither the old size nor the new one.
  size_ = 0;
  glNamedBufferData(buffer_, static_cast<GLsizeiptr>(size), bytes, bytes ? GL_STATIC_DRAW : GL_DYNAMIC_COPY);
  checkForErrors("allocating a buffer");
  size_ = size;
}

void Buffer::downloadBytes(void* bytes, std::size_t size) const {
  glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
  glGetNamedBufferSubData(buffer_, 0, static_cast<GLsizeiptr>(size), bytes);
}

void Buffer::bindStorage(unsigned binding) const {
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, binding, buffer_);
}

void Buffer::bindUniforms(unsigned binding) const {
  glBindBufferBase(GL_UNIFORM_BUFFER, binding, buffer_);
}

void Buffer::bindTexture(unsigned unit, Texels texels) const {
  glTextureBuffer(texture_,
                  texels == Texels::Float    ? GL_RGBA32F
                  : texels == Texels::Signed ? GL_RGBA32I
                                             : GL_RGBA32UI,
                  buffer_);
  glBindTextureUnit(unit, texture_);
}

}  // namespace sph::gl

#include "Representation/GL/Buffer.h"

#include <algorithm>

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

void Buffer::reserve(std::size_t bytes) {
  // Shaders may not be given an empty buffer, nor see a part of a texel.
  constexpr std::size_t grain = 64;
  bytes = std::max(bytes + grain - 1, grain) / grain * grain;
  if (bytes > size_) {
    // After a failure the buffer has neither the old size nor the new one.
    size_ = 0;
    glNamedBufferData(buffer_, static_cast<GLsizeiptr>(bytes), nullptr, GL_DYNAMIC_COPY);
    checkForErrors("allocating a buffer");
    size_ = bytes;
  }
}

void Buffer::clear(std::size_t first, std::size_t words) {
  constexpr std::size_t word = sizeof(GLuint);
  reserve((first + words) * word);
  glClearNamedBufferSubData(buffer_, GL_R32UI, static_cast<GLintptr>(first * word),
                            static_cast<GLsizeiptr>(words * word), GL_RED_INTEGER, GL_UNSIGNED_INT, nullptr);
}

void Buffer::uploadBytes(const void* bytes, std::size_t size) {
  reserve(size);
  glNamedBufferSubData(buffer_, 0, static_cast<GLsizeiptr>(size), bytes);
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

void Buffer::bindTexture(unsigned unit) const {
  glTextureBuffer(texture_, GL_RGBA32F, buffer_);
  glBindTextureUnit(unit, texture_);
}

void Buffer::bindWords(unsigned unit) const {
  glTextureBuffer(texture_, GL_RGBA32I, buffer_);
  glBindTextureUnit(unit, texture_);
}

}  // namespace sph::gl

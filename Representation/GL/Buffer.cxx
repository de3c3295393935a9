#include "Representation/GL/Buffer.h"

#include <algorithm>

#include "Representation/GL/Device.h"
#include "Representation/GL/OpenGL.h"

namespace sph::gl {

Buffer::Buffer(Home home) : home_(home) {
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
    size_ = 0;
    // The texture would keep the old storage alive.
    glTextureBuffer(texture_, GL_RGBA32F, 0);
    glDeleteBuffers(1, &buffer_);
    glCreateBuffers(1, &buffer_);
    glNamedBufferStorage(
        buffer_, static_cast<GLsizeiptr>(bytes), nullptr,
        home_ == Home::Host ? GL_CLIENT_STORAGE_BIT | GL_MAP_READ_BIT : GL_DYNAMIC_STORAGE_BIT);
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

void Buffer::bindStorage(unsigned binding) const {
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, binding, buffer_);
}

void Buffer::bindUniforms(unsigned binding) const {
  glBindBufferBase(GL_UNIFORM_BUFFER, binding, buffer_);
}

void Buffer::bindTexture(unsigned unit, Texel texel) const {
  glTextureBuffer(texture_, texel == Texel::Floats ? GL_RGBA32F : GL_RGBA32I, buffer_);
  glBindTextureUnit(unit, texture_);
}

}  // namespace sph::gl

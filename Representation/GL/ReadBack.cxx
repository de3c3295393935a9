#include "Representation/GL/ReadBack.h"

#include "Representation/GL/Device.h"
#include "Representation/GL/OpenGL.h"

namespace sph::gl {

ReadBack::~ReadBack() {
  glDeleteSync(static_cast<GLsync>(fence_));
}

void ReadBack::request(const Buffer& source, std::size_t bytes) {
  staging_.reserve(bytes);
  bytes_ = bytes;
  glCopyNamedBufferSubData(source.name(), staging_.name(), 0, 0, static_cast<GLsizeiptr>(bytes));
  glDeleteSync(static_cast<GLsync>(fence_));
  fence_ = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
  glFlush();
}

void ReadBack::awaitBytes(void* bytes, const std::function<void()>& meanwhile) {
  constexpr GLuint64 tenthOfASecond = 100'000'000;
  checkForErrors("tracing rays");
  while (glClientWaitSync(static_cast<GLsync>(fence_), 0, tenthOfASecond) == GL_TIMEOUT_EXPIRED) {
    if (meanwhile) {
      meanwhile();
    }
  }
  glGetNamedBufferSubData(staging_.name(), 0, static_cast<GLsizeiptr>(bytes_), bytes);
  checkForErrors("tracing rays");
}

}  // namespace sph::gl

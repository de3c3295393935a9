#include "Representation/GL/Program.h"

#include "Core/Error.h"
#include "Representation/GL/OpenGL.h"

namespace sph::gl {

Program::Program(const std::string& source, const std::string& shader) {
  const char* text = source.c_str();
  program_ = glCreateShaderProgramv(GL_COMPUTE_SHADER, 1, &text);
  GLint linked = GL_FALSE;
  glGetProgramiv(program_, GL_LINK_STATUS, &linked);
  if (linked != GL_TRUE) {
    std::array<char, 2048> log{};
    glGetProgramInfoLog(program_, log.size(), nullptr, log.data());
    glDeleteProgram(program_);
    throw Error("the OpenGL driver did not compile " + shader +
                ". Update it, or set SPH Backend to CPU. It said: " + log.data());
  }
  // Debuggers and profilers show it.
  glObjectLabel(GL_PROGRAM, program_, -1, shader.c_str());
}

Program::~Program() {
  glDeleteProgram(program_);
}

void Program::setUniform(int location, int x) const {
  glProgramUniform1i(program_, location, x);
}

void Program::setUniform(int location, int x, int y) const {
  glProgramUniform2i(program_, location, x, y);
}

void Program::setUniform(int location, int x, int y, int z) const {
  glProgramUniform3i(program_, location, x, y, z);
}

void Program::setDoubles(int location, double x, double y) const {
  glProgramUniform2d(program_, location, x, y);
}

void Program::dispatch(int x, int y, int z) const {
  glUseProgram(program_);
  glDispatchCompute(x, y, z);
  glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT | GL_TEXTURE_FETCH_BARRIER_BIT |
                  GL_BUFFER_UPDATE_BARRIER_BIT | GL_SHADER_IMAGE_ACCESS_BARRIER_BIT |
                  GL_TEXTURE_UPDATE_BARRIER_BIT);
  glUseProgram(0);
}

}  // namespace sph::gl

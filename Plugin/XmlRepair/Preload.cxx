// For LD_PRELOAD. It repairs all of ParaView's XML readers, also before the plugin is loaded.
#include "Plugin/ExpatRepair/EagerParsing.h"

extern "C" __attribute__((visibility("default"))) void* XML_ParserCreate(const char* encoding) {
  // Python loads Expat for one module at a time, where RTLD_NEXT would not find it.
  static void* const expat = dlopen("libexpat.so.1", RTLD_NOW | RTLD_GLOBAL);
  void* parser = reinterpret_cast<void* (*)(const char*)>(dlsym(expat, "XML_ParserCreate"))(encoding);
  sph::parseEagerly(parser);
  return parser;
}

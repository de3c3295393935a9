// For LD_PRELOAD. It replaces one method of VTK's parser, and so repairs all XML readers of the process.
#include "Plugin/XmlRepair/AppendedData.h"

#if SPH_XML_NEEDS_REPAIR
#include <vtkXMLDataParser.h>

int vtkXMLDataParser::ParsingComplete() {
  return this->AppendedDataPosition != 0 || sph::reachedAppendedData(this->AppendedDataMatched) ? 1 : 0;
}
#endif

#pragma once

#include "Readers/DualSPHysics/Log.h"

// Version 5.4 can give zones of a run resolutions of their own. Each is a case, with a folder data_vresNN.
namespace sph::readers {

/// The .bi4 file `name` of each zone of the run that `path` belongs to.
std::vector<std::string> filesOfZones(const std::string& path, const std::string& name);

/// Gives the particles of an export the h and the masses of their zones. `files` are those of the export's
/// step, if there are any. Returns false if nothing tells the zones apart.
bool addZoneConstants(const std::vector<Bi4Item>& zones, const std::vector<std::string>& files,
                      Block& particles);

}  // namespace sph::readers

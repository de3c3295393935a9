"""Maps and slices, which the package sphvolume sums and matplotlib paints, with no ParaView."""

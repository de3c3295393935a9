# The Python package sphvolume.

"""The parts of sph-render."""

#pragma once

class QWidget;

namespace sph {

/// Moves the rows of a display's panel from `first`, with its heading, to `last` up to just below
/// Representation. ParaView puts a plugin's rows at the very end, and has no hint for this.
void moveToTop(QWidget* first, QWidget* last);

}  // namespace sph

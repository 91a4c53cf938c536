#pragma once

// The edits that type into the route and take out of it, as in a line of text.
//
// An editor inserts one glyph at a time, and each insertion knows nothing of the one before. If each took the nearest
// detour, a word would end as a tangle. So a single glyph would sooner lengthen the straight line that it is on, and
// when it has to reroute, it leaves blanks for the next few.

#include "windy/reroute/editor.hpp"

namespace windrose::windy::reroute {

Rerouted carryOut(const Subject& subject, Sheet sheet, const InsertEdit& edit);
Rerouted carryOut(const Subject& subject, Sheet sheet, const RemoveEdit& edit);

}  // namespace windrose::windy::reroute

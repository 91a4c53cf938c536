#pragma once

// Edits that follow the route. Each does what it says or refuses, and none changes a program's meaning in silence.
//
// An edit parts the program into cells that mean something and the connectors between them (plan.hpp), moves some cells
// (shifts.hpp), lays the broken connectors again (layout.hpp, path_search.hpp) and checks the result (editor.hpp). The
// edits differ only in which moves they try, and in what order.

#include "core/edit.hpp"
#include "core/language.hpp"

namespace windrose::windy {

/// `text` is normalised. `settings` and `input` give the run that must not change.
Rerouted applyEdit(std::string_view text, const Edit& edit, const Settings& settings, std::string_view input);

}  // namespace windrose::windy

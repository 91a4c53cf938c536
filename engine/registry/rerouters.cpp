#include "registry/rerouters.hpp"

namespace windrose {

namespace windy {
std::remove_pointer_t<Rerouter> applyEdit;
}

Rerouter findRerouter(const Language& language) { return language.id == "windy" ? windy::applyEdit : nullptr; }

}  // namespace windrose

// What a host, as a name or an address without brackets, says about where it leads.
#pragma once

#include <string_view>

namespace headgate {

/// Whether it leads to this machine, and only from here. No name is looked up.
[[nodiscard]] bool isLoopbackHost(std::string_view host);
/// Whether it stands for every address of this machine, as `0.0.0.0` and `::` do for a listener.
[[nodiscard]] bool isWildcardHost(std::string_view host);

} // namespace headgate

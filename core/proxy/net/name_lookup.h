// The addresses of a host's name. Safe on any thread.
#pragma once

#include "core/base/ip_address.h"
#include "core/base/result.h"

#include <functional>
#include <vector>

namespace headgate {

using NameLookup = std::function<Result<std::vector<IpAddress>>(const std::string &name)>;

/// Asks the system, and blocks until that answers. Qt's own lookup would repeat an answer for a minute.
Result<std::vector<IpAddress>> lookUpName(const std::string &name);

} // namespace headgate

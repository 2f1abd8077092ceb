// The admin API's bearer token. Errors never quote it.
#pragma once

#include "core/base/result.h"

#include <string_view>

namespace headgate {

/// The token without the white space around it, if it can stand in a header.
Result<std::string> readAdminToken(std::string_view text);
Result<std::string> loadAdminToken(const std::string &path);

} // namespace headgate

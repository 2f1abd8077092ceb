// A file of opaque tokens and their claims. It names tokens by digest, so it holds no secret.
#pragma once

#include "core/base/result.h"
#include "core/config/document/node.h"

#include <map>

namespace headgate {

/// The claims, by SHA-256 in hex.
Result<std::map<std::string, Node>> loadTokenTable(const std::string &path);

} // namespace headgate

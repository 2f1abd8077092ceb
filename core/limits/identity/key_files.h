// Keys read from disk. Errors name the file, and never quote what is in it.
#pragma once

#include "core/limits/identity/jwt_key.h"

namespace headgate {

Result<JwtKey> loadSecretFile(const std::string &path);
Result<std::vector<JwtKey>> loadPemFile(const std::string &path);
Result<std::vector<JwtKey>> loadJwksFile(const std::string &path);

/// A key set's bytes, which came from `origin`. `skipped` is as in `JwtKey::fromJwks`.
Result<std::vector<JwtKey>> readJwks(std::string_view bytes, const std::string &origin,
                                     std::vector<std::string> *skipped = nullptr);

} // namespace headgate

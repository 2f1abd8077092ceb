// API keys that clients already have, from CSV as spreadsheets save it.
#pragma once

#include "core/limits/identity/api_keys/api_key.h"

namespace headgate {

/// Reads the columns headed `tenant`, and `key` or `sha256`; and `name`, `tier`, `billing day` and `expires`,
/// if they are there. Only digests leave it, in errors too.
Result<std::vector<ExistingApiKey>> readApiKeyCsv(std::string_view bytes);

} // namespace headgate

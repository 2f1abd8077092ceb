// Finds a JSON field where web frameworks also look for it: in a form, and in the query. Safe on any thread.
#pragma once

#include "core/limits/engine/json_search.h"

namespace headgate {

[[nodiscard]] std::string formDecoded(std::string_view text);

/// Each adds the values of `path` to `found`. The path `a.b` is the name `a.b` or `a[b]`, in any letter case.
void searchUrlEncoded(std::string_view pairs, std::string_view path, JsonFindings &found);
void searchMultipart(std::string_view body, std::string_view path, JsonFindings &found);

} // namespace headgate

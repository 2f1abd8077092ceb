// The headers that let a web page read what the gateway says (the CORS protocol of the Fetch standard).
#pragma once

#include "core/base/header_list.h"
#include "core/config/policy/policy_file.h"

namespace headgate {

/// For an answer of the gateway's own, whose headers so far are `fields`.
void addCorsHeaders(HeaderList &fields, const Cors &cors, HeaderFields request);

/// For a forwarded answer, to which the gateway adds `fields`. Who may read it is the upstream's choice.
void exposeHeaders(HeaderList &fields, const Cors &cors, HeaderFields request);

void addPreflightHeaders(HeaderList &fields, const Cors &cors, HeaderFields request);

} // namespace headgate

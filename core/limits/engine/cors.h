// The headers that let a web page read what the gateway says (the CORS protocol of the Fetch standard).
#pragma once

#include "core/base/header_field.h"
#include "core/config/policy/policy_file.h"

namespace headgate {

/// For an answer of the gateway's own, whose header lines so far are in `lines`.
void addCorsHeaders(std::string &lines, const Cors &cors, HeaderFields request);

/// For a forwarded answer, to which the gateway adds `lines`. Who may read it is the upstream's choice.
void exposeHeaders(std::string &lines, const Cors &cors, HeaderFields request);

void appendPreflightHeaders(std::string &out, const Cors &cors, HeaderFields request);

} // namespace headgate

// What is said of a stored file that a later release wrote.
#pragma once

#include "core/config/document/node.h"

namespace headgate {

[[nodiscard]] std::string newerFormatMessage(std::int64_t stated, std::int64_t known);

/// Fails if the document's `version` is above `known`. Ask this first: a later format has other fields too.
Status checkNotNewer(const Node &document, std::int64_t known = 1);

} // namespace headgate

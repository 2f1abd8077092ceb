// Edits a JSON or YAML file in place, so that its comments, order, quoting, layout and encoding stay.
#pragma once

#include "core/config/document/node.h"

namespace headgate {

/// `bytes`, with those changed that must change for them to read as `wanted`. Only a map from a YAML alias
/// or merge may then read in another order. `fileName` is as for `readDocument`.
Result<std::string> reviseDocument(std::string_view bytes, const std::string &fileName, const Node &wanted);

} // namespace headgate

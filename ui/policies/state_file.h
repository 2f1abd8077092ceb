// A JSON file in which the console keeps something over a restart. It states the version of its format.
#pragma once

#include "core/document/node.h"

#include <QString>

namespace headgate {

/// A null node if there is no such file. One that is damaged, or of another version, is renamed and so kept.
[[nodiscard]] Node loadStateFile(const QString &path);
/// `content` is a map.
Status saveStateFile(const QString &path, Node content);

} // namespace headgate

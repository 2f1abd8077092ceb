// What the forms know about the fields of a policy file, beyond their shapes.
#pragma once

#include "ui/widgets/forms/inputs.h"

namespace headgate {

/// Whether the rest of an entry of `section` leaves one of its fields without a use.
[[nodiscard]] bool isPointless(const std::string &section, const Node &entry, const QString &field);
/// `field` is a path within `entry`, which for an empty `section` is the document itself.
[[nodiscard]] FieldHint hintFor(const std::string &section, const Node &entry, const QString &field,
                                const Node &document, const Node &settings);

} // namespace headgate

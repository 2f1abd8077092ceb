// The console's own icons, which take the theme's colours and are sharp at any scale.
#pragma once

#include "ui/theme/theme.h"

#include <QIcon>

namespace headgate {

/// `name` is that of a file in `resources/icons/console`.
[[nodiscard]] QIcon iconNamed(const QString &name, Tone tone = Tone::Plain);

} // namespace headgate

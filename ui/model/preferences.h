// The version of the file that holds the layout, the language and other small choices.
#pragma once

#include "core/base/result.h"

class QSettings;

namespace headgate {

/// Call it before the first change. A file of a newer version is set aside, which the error says, and
/// `preferences` then starts empty.
Status markVersion(QSettings &preferences);

} // namespace headgate

// Tries settings out for real, without starting a gateway. For any thread with a Qt event loop.
#pragma once

#include "core/manage/control/finding.h"

namespace headgate {

/// Tries the top-level field `section`. `done` is called later, from the event loop. Destroying `context`
/// first ends the check, and `done` is not called.
void checkSettings(const Node &settings, std::string_view section, QObject &context, OnFindings done,
                   CheckInputs inputs = {});

/// `checkSettings`, and the sections that it knows.
[[nodiscard]] SettingsChecker localSettingsChecker();

} // namespace headgate

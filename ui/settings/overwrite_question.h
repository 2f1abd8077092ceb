// Asks before the settings are saved over something that would be lost.
#pragma once

class QWidget;

namespace headgate {

class SettingsStore;

void askBeforeOverwriting(SettingsStore &store, QWidget &window);

} // namespace headgate

// Remembers a window's size, and the sizes of its named splitters and columns.
#pragma once

class QSettings;
class QWidget;

namespace headgate {

void saveLayout(const QWidget &window, QSettings &preferences);
void restoreLayout(QWidget &window, const QSettings &preferences);

} // namespace headgate

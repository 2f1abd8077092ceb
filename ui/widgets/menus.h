// Menus that drop from a button, and are filled anew each time.
#pragma once

#include <functional>

class QMenu;
class QPushButton;

namespace headgate {

void dropMenuFrom(QPushButton &button, std::function<void(QMenu &)> fill);

} // namespace headgate

// Turns the limits of an nginx configuration into the draft. Owned by the GUI thread.
#pragma once

#include <functional>

class QWidget;

namespace headgate {

class Workspace;

/// Asks for the file, and lists what does not carry over. Calls `onDrafted` if the operator takes the result.
void askAndImportNginx(Workspace &workspace, QWidget *window, const std::function<void()> &onDrafted);

} // namespace headgate

// Tells the demo's story, and leads from the demo to a real API.
#pragma once

#include "core/config/document/node.h"

#include <functional>

class QWidget;

namespace headgate {

class Workspace;

/// Starting over applies `policy`, and lifts all actions.
[[nodiscard]] QWidget *makeDemoBanner(Workspace &workspace, const Node &policy,
                                      const std::function<void()> &onProtect);

} // namespace headgate

// The page that answers: is the gateway itself well, and what goes through it?
#pragma once

#include <QWidget>

class QAction;

namespace headgate {

class Workspace;

class GatewayPage final : public QWidget {
    Q_OBJECT

public:
    /// `main` starts and stops the gateway, or detaches from it.
    GatewayPage(Workspace &workspace, QAction &main, QAction &settings, QAction &reload);
};

} // namespace headgate

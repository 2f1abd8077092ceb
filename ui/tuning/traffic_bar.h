// Which traffic the limits are tuned by, and the commands that choose another.
#pragma once

#include <QCoreApplication>
#include <QWidget>

class QMenu;
class QPushButton;

namespace headgate {

class Label;
class Workspace;

class TrafficBar final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(TrafficBar)

public:
    explicit TrafficBar(Workspace &workspace);

private:
    void follow();
    void offerCommands(QMenu &menu);

    Workspace &m_workspace;
    Label *m_summary;
    QPushButton *m_closeFile;
};

} // namespace headgate

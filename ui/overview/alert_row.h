// One thing that needs attention, and the buttons that deal with it.
#pragma once

#include "core/observe/telemetry/attention.h"

#include <QWidget>

class QPushButton;

namespace headgate {

class ClientCommands;
class Label;
class Navigator;
class Sentence;

class AlertRow final : public QWidget {
    Q_OBJECT

public:
    AlertRow(Navigator &navigator, ClientCommands &commands);

    void setAlert(const Alert &alert, WallTime now);
    [[nodiscard]] bool isAbout(const Alert &alert) const;

private:
    [[nodiscard]] QString filter() const;

    Alert m_alert;
    Label *m_chip;
    Sentence *m_sentence;
    QPushButton *m_action;
    QPushButton *m_events = nullptr;
};

} // namespace headgate

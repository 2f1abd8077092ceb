// One event in full: why it happened, what the client got, and a way to the rule behind it.
#pragma once

#include "core/observe/telemetry/event.h"

#include <QWidget>

class QLabel;
class QPlainTextEdit;
class QPushButton;

namespace headgate {

class EventDetail final : public QWidget {
    Q_OBJECT

public:
    EventDetail();
    void setEvent(const Event &event);

Q_SIGNALS:
    void policyRequested(const QString &name);
    void routeRequested(const QString &label);

private:
    Event m_event;
    QLabel *m_why;
    QLabel *m_facts;
    QPlainTextEdit *m_answer;
    QPushButton *m_rule;
};

} // namespace headgate

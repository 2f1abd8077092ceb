#include "ui/model/write_guard.h"

#include "ui/model/gateway_session.h"

#include <QEvent>
#include <QWidget>

namespace headgate {

namespace {

class WriteGuard final : public QObject {
public:
    WriteGuard(GatewaySession &gateway, QWidget &command)
        : QObject(&command), m_gateway(gateway), m_command(command)
    {
        command.installEventFilter(this);
        connect(&gateway, &GatewaySession::statusChanged, this, &WriteGuard::follow);
        follow();
    }

private:
    bool eventFilter(QObject * /*command*/, QEvent *event) override
    {
        if (event->type() == QEvent::EnabledChange && m_command.isEnabled())
            QMetaObject::invokeMethod(this, &WriteGuard::follow, Qt::QueuedConnection);
        return false;
    }

    void follow()
    {
        if (const bool isReadOnly = m_gateway.status().isReadOnly;
            isReadOnly ? m_command.isEnabled() : m_hasDisabled)
            m_command.setDisabled(m_hasDisabled = isReadOnly);
    }

    GatewaySession &m_gateway;
    QWidget &m_command;
    bool m_hasDisabled = false;
};

} // namespace

void guardAgainstWriting(GatewaySession &gateway, std::initializer_list<QWidget *> commands)
{
    for (QWidget *command : commands)
        new WriteGuard(gateway, *command);
}

} // namespace headgate

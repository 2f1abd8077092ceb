// The gateways that are one click away: the local one, the demo, and those that were attached to before.
#pragma once

#include "core/manage/admin/client/admin_access.h"
#include "ui/model/saved_gateways.h"

#include <QMenu>

namespace headgate {

class GatewayMenu final : public QMenu {
    Q_OBJECT

public:
    GatewayMenu(QSettings &preferences, QWidget *window);

    /// Those that are attached now need no token again.
    void setAttached(std::vector<AdminAccess> attached) { m_attached = std::move(attached); }
    /// It starts with `gateway`, or without one with the latest.
    void askToAttach(const std::optional<SavedGateway> &gateway = {});

Q_SIGNALS:
    void ownGatewayRequested();
    void demoRequested();
    void attachRequested(const headgate::AdminAccess &access);

private:
    void listSaved();
    void open(const SavedGateway &gateway);

    QSettings &m_preferences;
    std::vector<AdminAccess> m_attached;
    QAction *m_afterSaved;
    QList<QAction *> m_saved;
    QMenu *m_forget;
};

} // namespace headgate

#include "ui/shell/gateway_menu.h"

#include "core/manage/admin/client/admin_token.h"
#include "ui/shell/attach_dialog.h"
#include "ui/theme/format.h"

namespace headgate {

GatewayMenu::GatewayMenu(QSettings &preferences, QWidget *window)
    : QMenu(tr("S&witch To"), window), m_preferences(preferences)
{
    addAction(tr("&This Computer"), this, &GatewayMenu::ownGatewayRequested)->setObjectName("ownGateway");
    addAction(tr("The &Demo"), this, &GatewayMenu::demoRequested);
    m_afterSaved = addSeparator();
    addAction(tr("&Attach to a Gateway…"), this, [this] { askToAttach(); })->setObjectName("askToAttach");
    m_forget = addMenu(tr("&Forget"));
    connect(this, &QMenu::aboutToShow, this, &GatewayMenu::listSaved);
    listSaved();
}

void GatewayMenu::listSaved()
{
    qDeleteAll(std::exchange(m_saved, {}));
    m_forget->clear();
    for (const SavedGateway &gateway : savedGateways(m_preferences)) {
        QAction *action = m_saved.emplaceBack(new QAction(Format::literal(gateway.url), this));
        action->setObjectName("saved:" + gateway.url);
        connect(action, &QAction::triggered, this, [this, gateway] { open(gateway); });
        m_forget->addAction(tr("Forget %1").arg(action->text()), this,
                            [this, gateway] { forgetGateway(m_preferences, gateway.url); });
    }
    insertActions(m_afterSaved, m_saved);
    m_forget->menuAction()->setVisible(!m_saved.isEmpty());
}

void GatewayMenu::open(const SavedGateway &gateway)
{
    const std::string url = gateway.url.toStdString();
    const auto attached = std::ranges::find(m_attached, url, &AdminAccess::url);
    const Result<AdminAccess> access =
        attached != m_attached.end() ? Result<AdminAccess>(*attached)
        : gateway.tokenFile.isEmpty()
            ? Error()
            : AdminAccess::from(url, loadAdminToken(gateway.tokenFile.toStdString()),
                                gateway.caFile.toStdString());
    if (access)
        Q_EMIT attachRequested(*access);
    else
        askToAttach(gateway);
}

void GatewayMenu::askToAttach(const std::optional<SavedGateway> &gateway)
{
    const std::vector<SavedGateway> saved = savedGateways(m_preferences);
    auto *dialog =
        new AttachDialog(gateway.value_or(saved.empty() ? SavedGateway() : saved.front()), parentWidget());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &AttachDialog::reached, this,
            [this](const AdminAccess &access, const SavedGateway &reached) {
                saveGateway(m_preferences, reached);
                Q_EMIT attachRequested(access);
            });
    dialog->open();
}

} // namespace headgate

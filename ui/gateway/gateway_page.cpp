#include "ui/gateway/gateway_page.h"

#include "ui/gateway/gateway_text.h"
#include "ui/gateway/node_list.h"
#include "ui/gateway/part_cards.h"
#include "ui/gateway/route_list.h"
#include "ui/gateway/wait_list.h"
#include "ui/model/poller.h"
#include "ui/model/workspace.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QAction>

namespace headgate {
namespace {

QPushButton *buttonFor(QAction &action, const QString &name)
{
    QPushButton *made = button(name, {}, [&action] { action.trigger(); });
    const auto follow = [made, &action] {
        made->setText(QString(action.text()).remove('&'));
        made->setToolTip(action.statusTip());
        made->setEnabled(action.isEnabled());
    };
    QObject::connect(&action, &QAction::changed, made, follow);
    follow();
    return made;
}

} // namespace

GatewayPage::GatewayPage(Workspace &workspace, QAction &main, QAction &settings, QAction &reload)
{
    auto *state = new Label({}, Label::Look::Chip);
    Label *where = Label::heading({});
    auto *header = new Card;
    header->addRow({where, state, nullptr, buttonFor(reload, "reload"), buttonFor(settings, "openSettings"),
                    buttonFor(main, main.objectName())});
    Label *log = Label::note({});
    log->setObjectName("accessLog");
    header->addRow(
        {log,
         button(
             "settings:accessLog", tr("Change…"),
             [&workspace] { Q_EMIT workspace.navigator().settingsRequested("accessLog"); }, ButtonLook::Link),
         nullptr});
    header->findChild<QPushButton *>("settings:accessLog")->setVisible(!workspace.gateway().link());
    auto *parts = new PartCards(workspace);
    auto *routes = new RouteList(workspace.navigator());
    QVBoxLayout *column = columnIn(this);
    column->addWidget(header);
    column->addWidget(parts);
    column->addWidget(new WaitList(workspace));
    column->addWidget(routes, 1);
    column->addWidget(new NodeList(workspace));
    setFocusProxy(routes);

    const auto showState = [&workspace, state, where, log] {
        const std::optional<GatewaySession::Link> &link = workspace.gateway().link();
        const Condition condition = GatewayText::state(workspace);
        state->say(condition.text, condition.tone);
        const Condition logging = GatewayText::accessLog(workspace);
        log->say(logging.text, logging.tone);
        where->setText(link ? tr("Attached to %1").arg(link->url) : tr("The gateway on this computer"));
    };
    connect(&workspace.health(), &Health::changed, this, showState);
    for (const auto signal : {&GatewaySession::statusChanged, &GatewaySession::linkChanged})
        connect(&workspace.gateway(), signal, this, showState);
    showState();
    new Poller<AnswerReport>(
        this, workspace.navigator(),
        [&workspace](auto done) {
            workspace.reports().readAnswers(workspace.time().range(), std::move(done));
        },
        [parts, routes](AnswerReport report) {
            parts->setTraffic(report.upstreams);
            routes->setReport(std::move(report));
        });
}

} // namespace headgate

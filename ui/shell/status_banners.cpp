#include "ui/shell/status_banners.h"

#include "ui/gateway/confirm_nodes_dialog.h"
#include "ui/model/workspace.h"
#include "ui/overview/alert_text.h"
#include "ui/policies/policy_file_actions.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/controls.h"

#include <QFileInfo>

namespace headgate {
namespace {

using MemberState = Fleet::Member::State;

QString listOf(const QStringList &names)
{
    constexpr qsizetype maxNamed = 4;
    return names.mid(0, maxNamed).join(", ") + (names.size() > maxNamed ? ", …" : "");
}

} // namespace

StatusBanners::StatusBanners(Workspace &workspace, PolicyFileActions &files)
    : m_workspace(workspace), m_failure(new Banner)
{
    const auto toGateway = [this] {
        return button({}, tr("Open Gateway"),
                      [this] { Q_EMIT m_workspace.navigator().pageRequested(Page::Gateway); });
    };
    auto *choices = new QWidget;
    choices->setLayout(rowOf(
        {button("leaveNodes", tr("Not now"),
                [this] {
                    m_dismissedNodes = m_workspace.fleet().namesOf(MemberState::Unconfirmed);
                    showFleet();
                }),
         button(
             "offerNodes", tr("Include…"),
             [this] { (new ConfirmNodesDialog(m_workspace.fleet(), this))->open(); }, ButtonLook::Primary)}));
    m_link = new Banner(Tone::Fault, toGateway());
    m_faults = new Banner(Tone::Fault, toGateway());
    m_silentNodes = new Banner(Tone::Fault, toGateway());
    m_operation = new Banner(Tone::Warning, toGateway());
    m_newNodes = new Banner(Tone::Warning, choices);
    m_reviewFile = button(
        "reviewFile", tr("Review the changes…"), [&files] { files.reviewNews(); }, ButtonLook::Primary);
    auto *commands = new QWidget;
    commands->setLayout(rowOf(
        {button("saveOverFile", tr("Save what is applied…"), [&files] { files.save(); }), m_reviewFile}));
    m_file = new Banner(Tone::Warning, commands);
    QVBoxLayout *column = columnIn(this, Space::radius);
    for (Banner *banner : {m_link, m_faults, m_silentNodes, m_operation, m_newNodes, m_file, m_failure})
        column->addWidget(banner);

    for (Banner *banner : findChildren<Banner *>())
        banner->installEventFilter(this);
    hide();

    connect(&workspace.notices(), &Notices::failed, m_failure, &Banner::showMessage);
    connect(&workspace.notices(), &Notices::succeeded, m_failure, &QWidget::hide);
    connect(&workspace.control().monitoring(), &Monitoring::warned, m_failure, &Banner::showMessage);
    connect(&workspace.gateway(), &GatewaySession::linkChanged, this, &StatusBanners::refresh);
    connect(&workspace.health(), &Health::changed, this, &StatusBanners::refresh);
    connect(&workspace.gateway(), &GatewaySession::statusChanged, this, &StatusBanners::showStatus);
    connect(&workspace.fleet(), &Fleet::changed, this, &StatusBanners::showFleet);
    connect(&workspace.policy(), &PolicyDocument::changed, this, &StatusBanners::showFile);
}

/// Without a banner, it takes no room.
bool StatusBanners::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() == QEvent::ShowToParent || event->type() == QEvent::HideToParent)
        setHidden(std::ranges::all_of(findChildren<Banner *>(), &QWidget::isHidden));
    return false;
}

void StatusBanners::setShowsFaults(bool shows)
{
    m_showsFaults = shows;
    refresh();
}

void StatusBanners::hideFailure()
{
    m_failure->hide();
}

void StatusBanners::refresh()
{
    const std::optional<GatewaySession::Link> &link = m_workspace.gateway().link();
    const Health &health = m_workspace.health();
    if (link && !link->problem.isEmpty())
        m_link->showMessage(tr("No link to %1, so the pages are out of date: %2. The console keeps trying, "
                               "and keeps your draft.")
                                .arg(link->url, link->problem));
    else
        m_link->showMessage(health.problem().isEmpty()
                                ? QString()
                                : tr("The gateway gives no reports: %1.").arg(health.problem()));

    constexpr qsizetype maxFaults = 3;
    QStringList faults;
    for (const Alert &alert : health.attention().alerts) {
        if (m_showsFaults && AlertText::isFault(alert) && faults.size() < maxFaults)
            faults += AlertText::fault(alert, health.now());
    }
    m_faults->showMessage(faults.join('\n'));
}

void StatusBanners::showStatus()
{
    const GatewayStatus &status = m_workspace.gateway().status();
    QStringList lines;
    if (!status.reloadFault.empty())
        lines += tr("The last reload changed nothing: %1").arg(shown(status.reloadFault));
    if (!status.restartNeeded.empty())
        lines += tr("These settings wait for a restart: %1.").arg(shown(joined(status.restartNeeded, ", ")));
    m_operation->showMessage(lines.join('\n'));
}

void StatusBanners::showFleet()
{
    const QStringList silent = m_workspace.fleet().namesOf(MemberState::Silent);
    const QStringList unconfirmed = m_workspace.fleet().namesOf(MemberState::Unconfirmed);
    m_silentNodes->showMessage(
        silent.isEmpty() ? QString()
                         : tr("Not answering, and so missing from these pages: %1.").arg(listOf(silent)));
    m_newNodes->showMessage(
        unconfirmed.isEmpty() || unconfirmed == m_dismissedNodes
            ? QString()
            : tr("Other nodes share this Redis, and these pages leave them out until you include them: %1.")
                  .arg(listOf(unconfirmed)));
}

void StatusBanners::showFile()
{
    const PolicyStore &store = m_workspace.policy().store();
    const QString name = QFileInfo(store.file().path).fileName();
    const auto &news = store.news();
    m_reviewFile->setVisible(news && *news);
    if (news && *news)
        m_file->showMessage(tr("%1 has changed on disk. The change is not applied.").arg(name));
    else if (news)
        m_file->showMessage(tr("%1 has changed on disk, and cannot be used: %2")
                                .arg(name, shown(news->error().in({}).text())));
    else if (const std::optional<Error> &failure = store.failure())
        m_file->showMessage(tr("What is applied is not in %1: %2").arg(name, shown(failure->message)));
    else
        m_file->showMessage({});
}

} // namespace headgate

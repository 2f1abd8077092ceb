#include "tests/ui/shell/desk.h"

#include "core/config/policy/policy_reader.h"
#include "tests/harness/test_runtime.h"
#include "tests/support/menu_click.h"
#include "ui/widgets/cell_model.h"

#include <QAbstractItemModelTester>
#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QContextMenuEvent>
#include <QMenu>
#include <QTabBar>
#include <QTableView>
#include <QTextDocumentFragment>

namespace headgate {
namespace {

const char *const adminToken = "open-sesame";

template <typename Condition>
void await(const char *what, Condition condition)
{
    if (!QTest::qWaitFor(condition, testTimeout / 1ms))
        throw std::runtime_error(concat("no sign of ", what));
}

} // namespace

void Desk::addBothWays()
{
    QTest::addColumn<bool>("isAttached");
    QTest::newRow("in-process") << false;
    QTest::newRow("attached") << true;
}

void Desk::takeWay()
{
    QFETCH_GLOBAL(bool, isAttached);
    attaches = isAttached;
}

GatewayApart::GatewayApart(const Clock &clock, const Launch &launch, const std::string &stateFolder)
    : m_gateway(clock, stateFolder), m_admin(m_gateway, clock,
                                             [this, launch](const ReloadRequest &, const Author &author,
                                                            const Callback<ReloadReport> &done) {
                                                 m_admin.reload(launch.settings, {}, author, done);
                                             }),
      m_access{must(m_admin.server().prepare(launch.settings)), adminToken}
{
    m_admin.server().commit({{"default"}});
    const QObject listening;
    QObject::connect(
        &m_gateway.monitoring(), &Monitoring::statusChanged, &listening,
        [this](const GatewayStatus &status) { m_port = status.urls.empty() ? 0 : portOf(status.urls[0]); });
    m_gateway.lifecycle()->setAdminUrl(m_access.url);
    must(answerOf<std::monostate>([&](const auto &done) {
        m_gateway.lifecycle()->start(launch.settings.document, launch.policy->document, done);
    }));
    await("the node's start", [this] { return m_port != 0; });
}

Desk::Desk(const std::string &policy, const std::string &moreSettings)
{
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    Console::Options options{QString::fromStdString(folder.path("state"))};
    if (!policy.empty()) {
        folder.write("policy.yaml", "version: 1\n" + policy);
        folder.write("token", adminToken);
        if (attaches)
            options.attach = addNode(moreSettings).access();
        else
            options = {
                .stateFolder = options.stateFolder, .launch = launchWith(moreSettings), .startsAtOnce = true};
    }
    m_console = std::make_unique<Console>(clock, options);
    if (!policy.empty())
        await("the start", [this] {
            return workspace().gateway().status().state == GatewayStatus::State::Serving &&
                   workspace().policy().applied().find("version");
        });
    for (CellModel *model : window().findChildren<CellModel *>())
        new QAbstractItemModelTester(model, model);
}

Launch Desk::launchWith(const std::string &moreSettings) const
{
    return {
        must(readSettings(documentOf(concat(
            "listen: '127.0.0.1:0'\nworkers: 1\ntrustedProxies: 127.0.0.1\npolicy: ",
            folder.path("policy.yaml"), "\nupstreams: {default: '", api.url(),
            "'}\nadmin: {address: '127.0.0.1:0', tokenFile: ", folder.path("token"), "}\n", moreSettings)))),
        must(loadPolicy(folder.path("policy.yaml")))};
}

GatewayApart &Desk::addNode(const std::string &moreSettings)
{
    return m_nodes.emplace_back(clock, launchWith(moreSettings),
                                folder.path(concat("gateway", m_nodes.size())));
}

void Desk::restart()
{
    m_console.reset();
    m_console =
        std::make_unique<Console>(clock, Console::Options{QString::fromStdString(folder.path("state"))});
}

std::uint16_t Desk::port() const
{
    return portOf(workspace().gateway().status().urls.at(0));
}

int Desk::statusOf(std::string_view path, std::string_view tenant, std::string_view address,
                   std::uint16_t gateway) const
{
    return Wire::to(gateway == 0 ? port() : gateway)
        .ask(httpRequest(concat("GET ", path),
                         concat("X-Tenant: ", tenant, "\r\nX-Forwarded-For: ", address, "\r\n")))
        .status;
}

void Desk::awaitCounted(std::uint64_t total) const
{
    await("the traffic in history", [&] {
        const auto page = must(answerOf<ClientPage>([this](const auto &done) {
            workspace().reports().listClients({.kind = ClientKind::Address, .range = {24h}}, done);
        }));
        std::uint64_t sent = 0;
        for (const ClientSummary &client : page.clients)
            sent += client.counts.sent();
        return sent >= total;
    });
}

void Desk::clickAt(QWidget &widget, const QPoint &position)
{
    if (!widget.isVisible())
        throw std::runtime_error("the click would land on something that is not on show");
    ++clicks;
    QTest::mouseClick(&widget, Qt::LeftButton, {}, position);
}

void Desk::showPage(Page page)
{
    const auto &pages = named<QAbstractItemView>(window(), "pages");
    clickAt(*pages.viewport(), pages.visualRect(pages.model()->index(int(page), 0)).center());
}

void Desk::showTab(const QString &bar, int index)
{
    auto &tabs = named<QTabBar>(window(), bar);
    await(qPrintable(bar), [&tabs] { return tabs.isVisible(); });
    clickAt(tabs, tabs.tabRect(index).center());
}

void Desk::click(const QString &button)
{
    QAbstractButton *found = nullptr;
    await(qPrintable(button), [&] {
        for (QAbstractButton *each : window().findChildren<QAbstractButton *>(button))
            found = !found && each->isVisible() && each->isEnabled() ? each : found;
        return found != nullptr;
    });
    clickAt(*found, found->rect().center());
}

void Desk::type(const QString &text) const
{
    for (const QChar letter : text) {
        QWidget *field = window().focusWidget();
        letter == '\n' ? QTest::keyClick(field, Qt::Key_Return) : QTest::keyClicks(field, letter);
    }
}

QString Desk::page() const
{
    const auto &title = named<QLabel>(window(), "pageTitle");
    return title.isVisible() ? title.text() : "none";
}

QString Desk::rowsOf(const QString &table)
{
    clock.advance(20ms);
    const QAbstractItemModel &model = *named<QAbstractItemView>(window(), table).model();
    QStringList rows;
    for (int row = 0; row < model.rowCount(); ++row) {
        QStringList cells;
        for (int column = 0; column < model.columnCount(); ++column)
            cells += model.index(row, column).data().toString();
        rows += cells.join('|');
    }
    return rows.join('\n');
}

QString Desk::sentence(const QString &name) const
{
    QStringList texts;
    for (const QLabel *label : window().findChildren<QLabel *>(name)) {
        if (label->isVisible())
            texts += QTextDocumentFragment::fromHtml(label->text()).toPlainText();
    }
    return texts.join('\n');
}

QModelIndex Desk::awaitRow(const QString &table, const QString &part)
{
    auto &view = named<QAbstractItemView>(window(), table);
    await(qPrintable(part), [&] { return rowsOf(table).contains(part); });
    const QString rows = rowsOf(table);
    const QModelIndex index =
        view.model()->index(int(rows.left(rows.indexOf(part)).count('\n')), view.model()->columnCount() - 1);
    view.scrollTo(index);
    return index;
}

void Desk::choose(const QString &table, const QString &part)
{
    const QModelIndex index = awaitRow(table, part);
    const auto &view = named<QAbstractItemView>(window(), table);
    clickAt(*view.viewport(), view.visualRect(index).center());
}

void Desk::useMenu(const QString &table, const QString &part, const QString &action)
{
    const QModelIndex index = awaitRow(table, part);
    const auto &view = named<QAbstractItemView>(window(), table);
    const QPoint place = view.visualRect(index).center();
    QContextMenuEvent request(QContextMenuEvent::Mouse, place, view.viewport()->mapToGlobal(place));
    QApplication::sendEvent(view.viewport(), &request);
    auto *menu = qobject_cast<QMenu *>(QApplication::activePopupWidget());
    if (!menu)
        throw std::runtime_error("no menu opened");
    clicks += 2;
    clickInMenu(*menu, named<QAction>(*menu, action));
}

void Desk::trigger(const QString &action) const
{
    auto *found = window().findChild<QAction *>(action);
    if (!found || !found->isEnabled())
        throw std::runtime_error(action.toStdString() + " cannot be used");
    found->trigger();
}

void Desk::confirm(const std::map<QString, QString> &fields)
{
    await("a dialog", [] { return QApplication::activeModalWidget() != nullptr; });
    for (const auto &[name, text] : fields) {
        QWidget &field = named(*QApplication::activeModalWidget(), name);
        if (const auto *choice = qobject_cast<QComboBox *>(&field); !choice || choice->isEditable())
            QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(&field, text);
    }
    click("confirmAction");
}

} // namespace headgate

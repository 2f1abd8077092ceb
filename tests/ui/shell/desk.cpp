#include "tests/ui/shell/desk.h"

#include "core/config/policy/policy_reader.h"
#include "tests/harness/test_runtime.h"

#include <QAbstractItemModelTester>
#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QTabWidget>
#include <QTableView>
#include <QTimer>

namespace headgate {
namespace {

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

Desk::Desk(const std::string &policy)
{
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    Console::Options options{QString::fromStdString(folder.path("state"))};
    if (!policy.empty()) {
        const std::string file = folder.write("policy.yaml", "version: 1\n" + policy);
        options.launch = {
            must(readSettings(documentOf(concat("listen: '127.0.0.1:0'\nworkers: 1\npolicy: ", file,
                                                "\nupstreams: {default: '", api.url(), "'}")))),
            must(loadPolicy(file))};
        options.startsAtOnce = true;
    }
    if (options.launch && attaches)
        options = {.stateFolder = options.stateFolder, .attach = serveApart(*options.launch)};
    m_console = std::make_unique<Console>(clock, options);
    if (!policy.empty())
        await("the start", [this] {
            return workspace().gateway().status().state == GatewayStatus::State::Serving &&
                   workspace().policy().applied().find("version");
        });
    for (const char *table : {"keys", "seenRoutes", "keyActions", "events"})
        new QAbstractItemModelTester(named<QTableView>(window(), table).model(), &window());
}

AdminAccess Desk::serveApart(const Launch &launch)
{
    m_gateway = std::make_unique<LocalControl>(clock, folder.path("gateway"));
    m_admin = std::make_unique<AdminService>(*m_gateway, clock);
    const std::string token = "open-sesame";
    const std::string url =
        must(m_admin->server().open({{{"127.0.0.1", 0}}, folder.write("token", token)}, {"default"}));
    must(answerOf<std::monostate>([&](auto done) {
        m_gateway->lifecycle()->start(launch.settings.document, launch.policy->document, done);
    }));
    return {url, token};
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

int Desk::statusOf(std::string_view path, std::string_view tenant) const
{
    return Wire::to(port())
        .ask(httpRequest(concat("GET ", path), concat("X-Tenant: ", tenant, "\r\n")))
        .status;
}

void Desk::showPage(int index) const
{
    named<QTabWidget>(window(), "pages").setCurrentIndex(index);
}

QString Desk::page() const
{
    const auto &pages = named<QTabWidget>(window(), "pages");
    return pages.isVisible() ? pages.tabText(pages.currentIndex()).remove('&') : "none";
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

void Desk::choose(const QString &table, const QString &part)
{
    auto &view = named<QAbstractItemView>(window(), table);
    for (QWidget *page = &view; page->parentWidget(); page = page->parentWidget()) {
        if (auto *tabs = qobject_cast<QTabWidget *>(page->parentWidget()->parentWidget());
            tabs && tabs->indexOf(page) >= 0)
            tabs->setCurrentWidget(page);
    }
    await(qPrintable(part), [&] { return rowsOf(table).contains(part); });
    const QString rows = rowsOf(table);
    const QModelIndex index = view.model()->index(int(rows.left(rows.indexOf(part)).count('\n')), 0);
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.visualRect(index).center());
}

void Desk::trigger(const QString &action) const
{
    auto *found = window().findChild<QAction *>(action);
    if (!found || !found->isEnabled())
        throw std::runtime_error(action.toStdString() + " cannot be used");
    found->trigger();
}

void Desk::command(const QString &action, const std::map<QString, QString> &choices) const
{
    QTimer::singleShot(0, &window(), [choices] {
        auto *dialog = qobject_cast<QDialog *>(QApplication::activeModalWidget());
        for (const auto &[name, text] : choices)
            named<QComboBox>(*dialog, name).setCurrentText(text);
        dialog->accept();
    });
    trigger(action);
}

} // namespace headgate

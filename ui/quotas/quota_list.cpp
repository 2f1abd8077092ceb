#include "ui/quotas/quota_list.h"

#include "core/base/text.h"
#include "ui/clients/key_cell.h"
#include "ui/model/workspace.h"
#include "ui/quotas/usage_export.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QComboBox>
#include <QFileDialog>
#include <QMenu>

namespace headgate {
namespace {

enum Column { Key, Used, Share, Bar, Since, Until };

constexpr std::size_t rowsPerPage = 200;
constexpr std::size_t maxRows = 5000;
constexpr int earlierMonths = 13;

Date dateOf(QDate date)
{
    return std::chrono::year(date.year()) / date.month() / date.day();
}

} // namespace

QuotaList::QuotaList(Workspace &workspace)
    : m_workspace(workspace), m_policy(new QComboBox), m_period(new QComboBox),
      m_create(button(
          "createQuota", tr("New policy…"), [this] { Q_EMIT m_workspace.navigator().ruleRequested({}); },
          ButtonLook::Primary)),
      m_export(button("exportUsage", tr("Export CSV"), [] {})),
      m_table(new CellTable("usage", tr("Usage"),
                            {{tr("Client"), 3},
                             TableColumn::number(tr("Admitted")),
                             TableColumn::number(tr("Of all")),
                             {{}, 2},
                             {tr("Since")},
                             {tr("Starts over")}},
                            workspace.navigator())),
      m_total(Label::note({}, "usageTotal")),
      m_poller(new Poller<Result<UsagePage>>(
          this, workspace.navigator(),
          [this](const auto &done) {
              m_workspace.control().usage().readUsage(query(), [done](Result<UsagePage> page) {
                  done(Result<Result<UsagePage>>(std::move(page)));
              });
          },
          [this](const Result<UsagePage> &page) { showPage(page); }))
{
    m_policy->setObjectName("usagePolicy");
    m_policy->setAccessibleName(tr("Quota"));
    m_period->setObjectName("usagePeriod");
    m_period->setAccessibleName(tr("Period"));
    m_period->setMaxVisibleItems(earlierMonths + 2);
    for (QComboBox *choice : {m_policy, m_period}) {
        choice->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        connect(choice, &QComboBox::activated, this, &QuotaList::askAnew);
    }
    auto *menu = new QMenu(this);
    menu->addAction(tr("A Row for Each &Client…"), this, [this] { exportToFile(false); })
        ->setObjectName("exportByKey");
    menu->addAction(tr("A Row for Each Client and &Day…"), this, [this] { exportToFile(true); })
        ->setObjectName("exportByDay");
    m_export->setMenu(menu);
    addRow({m_policy, m_period, nullptr, m_create, m_export});
    body().addWidget(m_table, 1);
    body().addWidget(m_total);
    setFocusProxy(m_table);
    connect(&workspace.actions(), &ActionsInForce::changed, this, &QuotaList::offerChoices);
    m_table->growAtEnd(m_count, rowsPerPage, maxRows, [this] { m_poller->refresh(); });
}

void QuotaList::showEvent(QShowEvent * /*event*/)
{
    offerChoices();
    askAnew();
}

void QuotaList::offerChoices()
{
    const QVariant policy = m_policy->currentData();
    m_policy->clear();
    for (const Policy &each : m_workspace.actions().file().policies) {
        if (each.billing)
            m_policy->addItem(Format::name(each.name), shown(each.name));
    }
    m_policy->setCurrentIndex(std::max(0, m_policy->findData(policy)));
    const bool hasQuota = m_policy->count() > 0;
    for (QWidget *part : QWidgetList{m_policy, m_period, m_export})
        part->setVisible(hasQuota);
    m_create->setVisible(!hasQuota);

    const QVariant period = m_period->currentData();
    const QDate today = dateTimeOf(m_workspace.health().now()).date();
    m_period->clear();
    m_period->addItem(tr("This period"));
    for (int back = 0; back <= earlierMonths; ++back) {
        const QDate first = QDate(today.year(), today.month(), 1).addMonths(-back);
        m_period->addItem(QLocale().standaloneMonthName(first.month()) + ' ' + QString::number(first.year()),
                          first);
    }
    m_period->setCurrentIndex(std::max(0, m_period->findData(period)));
}

void QuotaList::search(const std::string &text)
{
    m_search = text;
    askAnew();
}

void QuotaList::askAnew()
{
    m_count = rowsPerPage;
    m_table->letRowsMove();
    m_poller->refresh();
}

UsageQuery QuotaList::query() const
{
    UsageQuery query{
        .policy = m_policy->currentData().toString().toStdString(), .search = m_search, .count = m_count};
    if (const QDate first = m_period->currentData().toDate(); first.isValid()) {
        query.from = dateOf(first);
        query.to = dateOf(first.addMonths(1).addDays(-1));
    }
    return query;
}

void QuotaList::showPage(const Result<UsagePage> &page)
{
    m_table->setEmptyText(
        m_policy->count() == 0
            ? tr("No policy is a quota yet. Add one, and what each client uses of it is reported here.")
        : !page            ? tr("Usage cannot be read: %1.").arg(Format::foreign(page.error().message))
        : m_search.empty() ? tr("Nothing was admitted in this period.")
                           : tr("No client fits this search."));
    m_export->setEnabled(page && page->total > 0);
    m_total->setText(page ? tr("Clients: %1. Admitted in all: %2. Days are those of %3.")
                                .arg(counted(page->total), counted(page->sum), shown(page->timeZone))
                          : QString());
    if (!page)
        return m_table->setRows({});

    const PolicyFile &file = m_workspace.actions().file();
    const auto when = [this](std::optional<WallTime> time) {
        return TableCell{time ? Format::time(*time, m_workspace.health().now()) : QString(), Tone::Muted};
    };
    std::vector<TableRow> rows;
    for (const UsageRow &row : page->rows) {
        TableCell bar = TableCell::bar(percentOf(row.used, page->sum));
        bar.tone = Tone::Accent;
        rows.push_back({row.key,
                        {keyCell(page->policy, row.key, file),
                         {counted(row.used), Tone::Plain, true},
                         {Format::percent(percentOf(row.used, page->sum))},
                         bar,
                         when(row.periodStart),
                         when(row.periodEnd)}});
    }
    for (const int column : {Since, Until})
        m_table->setColumnHidden(column, m_period->currentIndex() > 0);
    m_table->setRows(std::move(rows));
}

void QuotaList::exportToFile(bool byDay)
{
    UsageQuery wanted = query();
    wanted.byDay = byDay;
    const QString name =
        shown(concat("usage-", wanted.from ? formatDate(*wanted.from).substr(0, 7) : "this-period", ".csv"));
    const QString path = QFileDialog::getSaveFileName(this, tr("Export Usage"), name, tr("CSV (*.csv)"));
    if (path.isEmpty())
        return;
    exportUsage(m_workspace.control().usage(), wanted, path, this, [this, path](const Status &written) {
        if (written)
            m_workspace.notices().tell(tr("The usage is in %1.").arg(QFileInfo(path).fileName()));
        else
            m_workspace.notices().fail(
                tr("The usage was not exported: %1").arg(shown(written.error().text())));
    });
}

} // namespace headgate

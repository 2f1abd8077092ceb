#include "ui/clients/client_detail.h"

#include "ui/clients/client_activity.h"
#include "ui/clients/client_commands.h"
#include "ui/clients/client_header.h"
#include "ui/clients/demand_chart.h"
#include "ui/events/event_text.h"
#include "ui/model/limit_fields.h"
#include "ui/model/workspace.h"
#include "ui/quotas/quota_card.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"

#include <QMenu>
#include <QSplitter>

namespace headgate {

ClientDetail::ClientDetail(Workspace &workspace, ClientCommands &commands)
    : m_workspace(workspace), m_header(new ClientHeader(workspace, commands)),
      m_limits(new CellTable("clientLimits", tr("Its limits"),
                             {{tr("Limit")},
                              {tr("Used now")},
                              {{}, 1},
                              TableColumn::number(tr("Refused")),
                              {tr("Set by")},
                              TableColumn::number(tr("Resets"))},
                             workspace.navigator())),
      m_demand(new DemandChart(workspace.time())), m_quota(new QuotaCard(workspace)),
      m_activity(new ClientActivity(workspace)),
      m_poller(new Poller<ClientReport>(
          this, workspace.navigator(),
          [this](auto done) {
              m_query.range = m_workspace.time().range();
              m_query.client.name.empty() ? done(Error())
                                          : m_workspace.reports().readClient(m_query, std::move(done));
          },
          [this](const ClientReport &report) { showReport(report); }))
{
    auto *empty = new Card;
    QLabel *hint = paragraph({}, tr("Choose a client to see its limits, and what it did."));
    hint->setAlignment(Qt::AlignCenter);
    hint->setForegroundRole(QPalette::PlaceholderText);
    empty->body().addWidget(hint);
    addWidget(empty);

    auto *limits = new Card;
    limits->body().addWidget(m_limits);
    m_limits->setEmptyText(tr("No limit counts by this client."));
    QVBoxLayout *column = columnIn(widget(addWidget(new QWidget)));
    column->addWidget(m_header);
    column->addWidget(limits);
    auto *charts = new QWidget;
    QHBoxLayout *row = headgate::rowOf({m_demand, m_quota});
    row->setSpacing(Space::medium);
    charts->setLayout(row);
    for (QWidget *chart : QWidgetList{m_demand, m_quota})
        chart->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_quota->hide();
    column->addWidget(splitter("clientParts", Qt::Vertical, {{charts, 45}, {m_activity, 55}}), 1);

    connect(m_limits, &CellTable::choiceChanged, this, [this] {
        const auto *limit = m_limits->chosen<ClientLimit>();
        if (limit && std::exchange(m_query.policy, limit->policy) != limit->policy)
            m_poller->refresh();
    });
    connect(m_limits, &CellTable::activated, this, &ClientDetail::goToRule);
    connect(m_limits, &CellTable::menuRequested, this, [this, &commands](const QPoint &position) {
        auto *menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        menu->addAction(tr("Go to &Policy"), this, &ClientDetail::goToRule);
        menu->addAction(tr("&Give More…"), this,
                        [this, &commands] { commands.giveMore(m_query.client, m_query.policy); });
        menu->popup(position);
    });
}

void ClientDetail::setClient(const ClientId &client)
{
    if (std::exchange(m_query.client, client) == client)
        return;
    m_query.policy.clear();
    m_limits->letRowsMove();
    // Until the answer comes, the buttons would be those of the client before.
    m_header->setEnabled(false);
    if (client.name.empty())
        setCurrentIndex(0);
    m_poller->refresh();
}

void ClientDetail::showReport(const ClientReport &report)
{
    const auto charted = std::ranges::find(report.limits, m_query.policy, &ClientLimit::policy);
    if (charted == report.limits.end() && !report.limits.empty()) {
        m_query.policy = tightestOf(report.limits)->policy;
        return m_poller->refresh();
    }
    m_tier = report.summary.tier;
    std::vector<TableRow> rows;
    rows.reserve(report.limits.size());
    for (const ClientLimit &limit : report.limits)
        rows.push_back(rowOf(limit));
    std::ranges::stable_sort(rows, std::greater(), [](const TableRow &row) {
        const auto &limit = std::any_cast<const ClientLimit &>(row.value);
        return std::pair(limit.counts.refused + limit.counts.wouldRefuse,
                         limit.counts.sent() > 0 || limit.used > 0);
    });
    m_limits->setRows(std::move(rows));
    m_limits->fitHeight(1, height() > 40 * fontMetrics().height() ? 5 : 3);
    m_limits->choose(m_query.policy);
    m_header->setReport(m_query.client, report, m_query.policy);
    m_header->setEnabled(true);
    m_demand->setReport(report, charted == report.limits.end() ? ClientLimit() : *charted);
    showQuota(report);
    m_activity->setReport(m_query.client, report);
    setCurrentIndex(1);
}

/// The chosen one, or else the one with the longest period.
void ClientDetail::showQuota(const ClientReport &report)
{
    const ClientLimit *quota = nullptr;
    for (const ClientLimit &limit : report.limits) {
        if (limit.periodEnd && (!quota || limit.policy == m_query.policy ||
                                (quota->policy != m_query.policy && limit.window > quota->window)))
            quota = &limit;
    }
    if (quota)
        m_quota->setLimit(*quota);
    m_quota->setVisible(quota != nullptr);
}

TableRow ClientDetail::rowOf(const ClientLimit &limit) const
{
    const QString used = limit.used ? counted(*limit.used) : "?";
    const QString amount =
        limit.key.empty() ? tr("no counter now")
        : !limit.limit    ? tr("%1, no limit").arg(used)
        : limit.capacity == *limit.limit
            ? Format::perWindow(tr("%1 of %2").arg(used, counted(*limit.limit)), limit.window)
            : tr("%1 of %2, at %3")
                  .arg(used, counted(limit.capacity), Format::perWindow(counted(*limit.limit), limit.window));
    const QString source = EventText::source(limit.source, m_tier);
    return {
        limit.policy,
        {{Format::name(limit.policy), Tone::Plain, true},
         {amount},
         TableCell::bar(limit.percent()),
         TableCell::refusals(limit.counts.refused, limit.counts.wouldRefuse),
         limit.until ? TableCell::chip(
                           tr("Action until %1").arg(Format::time(*limit.until, m_workspace.health().now())),
                           Tone::Accent)
                     : TableCell{limit.isShadow ? tr("%1, watching").arg(source) : source},
         limit.bannedUntil && !limit.isShadow
             ? TableCell::chip(
                   tr("Banned until %1").arg(Format::time(*limit.bannedUntil, m_workspace.health().now())),
                   Tone::Refused)
             : TableCell{limit.periodEnd ? Format::time(*limit.periodEnd, m_workspace.health().now())
                         : limit.resetIn > 0s && limit.used > 0
                             ? tr("in %1").arg(Format::duration(std::max<Duration>(limit.resetIn, 1s)))
                             : QString()}},
        limit};
}

void ClientDetail::goToRule()
{
    if (const auto *limit = m_limits->chosen<ClientLimit>())
        Q_EMIT m_workspace.navigator().fieldRequested(fieldOfLimit(limit->policy, limit->source, m_tier));
}

} // namespace headgate

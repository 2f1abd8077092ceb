#include "ui/events/events_page.h"

#include "core/config/document/record.h"
#include "ui/events/event_detail.h"
#include "ui/events/event_export.h"
#include "ui/events/event_text.h"
#include "ui/events/facet_list.h"
#include "ui/events/filter_field.h"
#include "ui/model/workspace.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QFileDialog>
#include <QSplitter>

namespace headgate {
namespace {

constexpr std::size_t maxRows = 2000;

} // namespace

EventsPage::EventsPage(Workspace &workspace, ClientCommands &commands)
    : m_workspace(workspace), m_filter(new FilterField), m_mistake(new Label("filterProblem")),
      m_total(Label::heading({})), m_pause(button("pauseEvents", tr("Pause"), [this] { togglePause(); })),
      m_histogram(
          new TimeChart("eventHistogram", tr("Events over time"), TimeChart::Kind::Bars, workspace.time())),
      m_facets(new FacetList(workspace.navigator())),
      m_table(new CellTable(
          "events", tr("Events"),
          {{tr("Time")}, {}, {tr("Who")}, {tr("What"), 1}, {tr("Policy")}, TableColumn::number(tr("Times"))},
          workspace.navigator())),
      m_detail(new EventDetail(workspace, commands)),
      m_poller(new Poller<EventReport>(
          this, workspace.navigator(),
          [this](auto done) {
              m_workspace.reports().searchEvents({m_filter->filter(), m_workspace.time().range(), m_count},
                                                 std::move(done));
          },
          [this](const EventReport &report) { showReport(report); }))
{
    constexpr int policyColumn = 4;
    m_table->setSpareColumn(policyColumn, 22);
    m_table->holdWhileScrolled();
    auto *list = new Card;
    list->body().setContentsMargins(Space::small, Space::tiny, Space::small, Space::small);
    list->body().addWidget(m_table);
    list->setMinimumWidth(fontMetrics().averageCharWidth() * 60);

    QHBoxLayout *controls =
        rowOf({m_filter, m_pause, button("exportEvents", tr("Export…"), [this] { exportToFile(); })});
    controls->setStretch(0, 1);
    QVBoxLayout *column = columnIn(this);
    column->addLayout(controls);
    column->addWidget(makeHistogram());
    column->addWidget(splitter("eventPanes", Qt::Horizontal, {{m_facets, 16}, {list, 56}, {m_detail, 28}}),
                      1);
    setFocusProxy(m_filter);

    connect(&workspace.gateway(), &GatewaySession::eventsArrived, m_poller, &PollTimer::hurry);
    connect(m_filter, &FilterField::changed, this, &EventsPage::onFilterChanged);
    connect(m_table, &CellTable::choiceChanged, this, &EventsPage::showChoice);
    m_table->growAtEnd(m_count, rowsPerPage, maxRows, [this] { m_poller->refresh(); });
    connect(&workspace.time(), &TimeSelection::changed, this,
            [this] { m_pause->setText(m_workspace.time().isLive() ? tr("Pause") : tr("Resume")); });
}

QWidget *EventsPage::makeHistogram()
{
    m_total->setObjectName("eventTotal");
    auto *card = new Card;
    QHBoxLayout *row = rowOf({m_total, m_mistake, nullptr});
    for (const Event::Kind kind : {Event::Kind::Refusal, Event::Kind::Shadow, Event::Kind::Waited,
                                   Event::Kind::Closed, Event::Kind::UpstreamFault})
        row->addWidget(
            Label::swatch(kind == Event::Kind::Shadow ? tr("Warned, or would refuse") : EventText::kind(kind),
                          EventText::toneOf(kind)));
    card->body().addLayout(row);
    card->body().addWidget(m_histogram);
    card->setFixedHeight(9 * fontMetrics().height());
    return card;
}

void EventsPage::setFilter(const QString &text)
{
    m_filter->setFilter(text);
}

void EventsPage::addTerm(const QString &term)
{
    m_filter->addTerm(term);
}

void EventsPage::showRow(const EventRow &row)
{
    m_table->clearSelection();
    m_detail->setRow(row);
    setFilter({});
    m_isFilterNew = false;
}

void EventsPage::onFilterChanged()
{
    const QString mistake = m_filter->mistake();
    m_mistake->say(mistake.isEmpty() ? mistake : tr("The last term is left out: %1").arg(mistake),
                   Tone::Refused);
    m_count = rowsPerPage;
    m_isFilterNew = true;
    m_table->letRowsMove();
    m_table->scrollToTop();
    m_facets->letRowsMove();
    m_poller->refresh();
}

void EventsPage::showReport(const EventReport &report)
{
    m_frame = report.frame;
    m_filter->offer(report.facets);
    m_facets->setReport(report);
    showHistogram(report);
    QString total = tr("Events: %1").arg(counted(report.total));
    if (report.unlisted > 0)
        total = tr("%1, of which %2 are only counted").arg(total, counted(report.unlisted));
    if (report.hasMore && m_count >= maxRows)
        total = tr("%1; the newest %2 rows are listed").arg(total, counted(maxRows));
    m_total->setText(total);

    std::vector<TableRow> rows;
    for (const EventRow &row : report.rows) {
        const Event &event = row.event;
        rows.push_back({EventText::idOf(row, report.frame),
                        {{Format::time(event.time, m_workspace.health().now(), true), Tone::Muted},
                         EventText::chip(event),
                         EventText::who(event),
                         {EventText::what(row)},
                         {Format::foreign(event.policy)},
                         {counted(event.repeats)}},
                        row});
    }
    m_table->setEmptyText(
        m_filter->filter().empty()
            ? tr("Nothing was refused or changed in this range. Choose a longer one to look further back.")
            : tr("No event in this range fits the filter. Remove a term, or choose a longer range."));
    m_table->setRows(std::move(rows));
    // The detail stays while its row drifts away, but not once a filter has left it out.
    const bool isLeftOut = std::exchange(m_isFilterNew, false) && !m_table->chosen<EventRow>();
    if ((isLeftOut || !m_detail->hasRow()) && !m_table->rows().empty())
        m_table->choose(m_table->rows().front().id);
    showChoice();
}

void EventsPage::showHistogram(const EventReport &report)
{
    ChartContent content{.frame = report.frame, .marks = EventText::marksOf(report.changes)};
    for (int each = 0; each < int(Event::Kind::Started); ++each) {
        const auto kind = Event::Kind(each);
        if (const auto counts = report.histogram.find(std::string(nameOfValue(kind)));
            counts != report.histogram.end())
            content.layers.push_back({EventText::kind(kind),
                                      EventText::toneOf(kind),
                                      {counts->second.begin(), counts->second.end()}});
    }
    m_histogram->setContent(std::move(content));
}

void EventsPage::showChoice()
{
    if (const auto *row = m_table->chosen<EventRow>())
        m_detail->setRow(*row);
}

void EventsPage::togglePause()
{
    if (m_workspace.time().isLive())
        m_workspace.time().choose({.from = m_frame.from, .to = m_frame.to});
    else
        m_workspace.time().goLive();
}

void EventsPage::exportToFile()
{
    const QString path = QFileDialog::getSaveFileName(this, tr("Export Events"), "events.csv",
                                                      tr("CSV or JSON Lines (*.csv *.jsonl)"));
    if (path.isEmpty())
        return;
    const EventQuery query{
        .filter = m_filter->filter(), .from = m_frame.from, .to = m_workspace.time().range().to, .all = true};
    exportEvents(m_workspace.reports(), query, path, this, [this, path](const Status &written) {
        if (written)
            m_workspace.notices().tell(
                tr("The events of this range and filter are in %1.").arg(QFileInfo(path).fileName()));
        else
            m_workspace.notices().fail(
                tr("The events were not exported: %1").arg(shown(written.error().text())));
    });
}

} // namespace headgate

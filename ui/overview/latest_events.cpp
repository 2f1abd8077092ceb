#include "ui/overview/latest_events.h"

#include "ui/events/event_text.h"
#include "ui/model/poller.h"
#include "ui/model/workspace.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

namespace headgate {

LatestEvents::LatestEvents(Workspace &workspace)
    : m_workspace(workspace), m_title(Label::heading({})),
      m_table(new CellTable("latestEvents", tr("The latest events"), {{{}, 1}, TableColumn::number({})},
                            workspace.navigator(), CellTable::Lines::Double))
{
    constexpr std::size_t rowCount = 20;
    Navigator &navigator = workspace.navigator();
    addRow({m_title, nullptr,
            button(
                "allEvents", tr("All events"), [&navigator] { Q_EMIT navigator.eventsRequested({}); },
                ButtonLook::Link)});
    body().setSpacing(Space::tiny);
    body().addWidget(m_table, 1);
    setMinimumWidth(fontMetrics().averageCharWidth() * 36);
    m_table->holdWhileScrolled();
    m_table->setEmptyText(tr("Refusals and close codes appear here as they happen."));
    connect(m_table, &CellTable::rowOpened, this, [this, &navigator] {
        if (const auto *row = m_table->chosen<EventRow>())
            Q_EMIT navigator.eventRequested(EventRow(*row));
        m_table->clearSelection();
    });
    auto *poller = new Poller<EventReport>(
        this, navigator,
        [this](auto done) {
            m_workspace.reports().searchEvents(
                {.range = m_workspace.time().range(), .count = rowCount, .rowsOnly = true}, std::move(done));
        },
        [this](const EventReport &report) { showReport(report); });
    connect(&workspace.gateway(), &GatewaySession::eventsArrived, poller, &PollTimer::hurry);
}

void LatestEvents::showReport(const EventReport &report)
{
    const bool isLive = m_workspace.time().isLive();
    std::vector<TableRow> rows;
    for (const EventRow &row : report.rows) {
        const Event &event = row.event;
        const Duration age = report.frame.to - event.time;
        const bool isOfMessage =
            event.subject == Event::Subject::Message && event.kind == Event::Kind::Refusal;
        QStringList detail{event.closedSocket ? tr("Socket closed")
                           : isOfMessage      ? tr("Message refused")
                                              : EventText::what(row),
                           EventText::why(event),
                           event.repeats > 1 ? "×" + counted(event.repeats) : QString()};
        detail.removeAll(QString());
        TableCell who = EventText::who(event);
        who.isStrong = true;
        who.lead = {EventText::chip(event).text, EventText::chip(event).tone};
        rows.push_back({EventText::idOf(row, report.frame),
                        {who,
                         {!isLive    ? Format::time(event.time, event.time)
                          : age < 2s ? tr("now")
                                     : Format::duration(age),
                          Tone::Muted}},
                        row,
                        detail.join(" · ")});
    }
    m_title->setText(isLive ? tr("Happening now") : tr("The last in this range"));
    m_table->setRows(std::move(rows));
}

} // namespace headgate

#include "ui/gateway/wait_list.h"

#include "ui/model/workspace.h"
#include "ui/theme/format.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/label.h"

namespace headgate {

WaitList::WaitList(Workspace &workspace)
    : m_workspace(workspace),
      m_table(new CellTable(
          "waits", tr("Queues"),
          {{tr("Policy"), 1},
           TableColumn::number(tr("Waiting now")),
           TableColumn::number(tr("Served")),
           TableColumn::number(tr("Refused"), tr("The queue was full or overloaded, or their time ran out")),
           TableColumn::number(tr("Gave up"), tr("Their clients left")),
           TableColumn::number(tr("Mean wait")),
           TableColumn::number(tr("Longest wait"))},
          workspace.navigator()))
{
    body().setSpacing(Space::tiny);
    addRow({Label::heading(tr("Queues")), Label::note(tr("Requests that had to wait, in the last minute")),
            nullptr});
    body().addWidget(m_table);
    connect(&workspace.health(), &Health::changed, this, &WaitList::refresh);
    hide();
}

void WaitList::refresh()
{
    std::vector<TableRow> rows;
    for (const Waits &waits : m_workspace.health().attention().waits) {
        const auto flagged = [](auto count, Tone tone) {
            return TableCell{counted(count), count > 0 ? tone : Tone::Muted, count > 0};
        };
        const auto timeIfAny = [&waits](Duration time) {
            return Format::latency(waits.served > 0 ? std::optional(time) : std::nullopt);
        };
        rows.push_back({waits.policy,
                        {{Format::name(waits.policy)},
                         flagged(waits.waiting, Tone::Accent),
                         {counted(waits.served)},
                         flagged(waits.refused, Tone::Refused),
                         flagged(waits.left, Tone::Warning),
                         {timeIfAny(waits.time / std::max<std::int64_t>(waits.served, 1))},
                         {timeIfAny(waits.longest)}}});
    }
    setHidden(rows.empty());
    m_table->setRows(std::move(rows));
    m_table->fitHeight(1, 3);
}

} // namespace headgate

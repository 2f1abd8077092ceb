#include "ui/events/events_page.h"

#include "ui/events/event_model.h"
#include "ui/events/event_text.h"

#include <QHeaderView>
#include <QLabel>
#include <QTreeView>
#include <QVBoxLayout>

namespace headgate {

EventsPage::EventsPage(Control &control)
    : m_model(new EventModel(this)), m_summary(new QLabel(tr("Nothing has been refused yet.")))
{
    m_summary->setObjectName("eventCounts");
    m_summary->setWordWrap(true);
    auto *table = new QTreeView;
    table->setObjectName("events");
    table->setAccessibleName(tr("Events"));
    table->setModel(m_model);
    table->setRootIsDecorated(false);
    table->setUniformRowHeights(true);
    table->setAlternatingRowColors(true);
    int column = 0;
    for (const int characters : {14, 7, 13, 17, 13, 24, 14, 7})
        table->setColumnWidth(column++, characters * fontMetrics().horizontalAdvance('0'));

    auto *layout = new QVBoxLayout(this);
    layout->addWidget(m_summary);
    layout->addWidget(table);
    connect(&control, &Control::activityReported, this, &EventsPage::add);
}

void EventsPage::add(const Activity &activity)
{
    if (activity.eventCounts.empty())
        return;
    m_model->add(activity.events);
    m_leftOut += activity.eventsLeftOut;
    for (const auto &[type, count] : activity.eventCounts)
        m_counts[type] += count;
    QStringList parts;
    for (const auto &[type, count] : m_counts)
        parts.append(tr("%1: %L2")
                         .arg(type.second == 0 ? EventText::kind(type.first) : QString::number(type.second))
                         .arg(count));
    if (m_leftOut > 0)
        parts.append(tr("counted but not listed: %L1").arg(m_leftOut));
    m_summary->setText(parts.join("   ·   "));
}

} // namespace headgate

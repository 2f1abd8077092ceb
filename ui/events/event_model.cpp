#include "ui/events/event_model.h"

#include "core/base/text.h"
#include "ui/events/event_text.h"

#include <QDateTime>

namespace headgate {

void EventModel::add(const std::vector<Event> &events)
{
    if (events.empty())
        return;
    beginInsertRows({}, 0, static_cast<int>(events.size()) - 1);
    m_events.insert(m_events.begin(), events.rbegin(), events.rend());
    endInsertRows();
    if (rowCount() > mostRows) {
        beginRemoveRows({}, mostRows, rowCount() - 1);
        m_events.resize(mostRows);
        endRemoveRows();
    }
}

int EventModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_events.size());
}
int EventModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant EventModel::data(const QModelIndex &index, int role) const
{
    if (role != Qt::DisplayRole || !index.isValid())
        return {};
    const Event &event = m_events[index.row()];
    switch (index.column()) {
    case Time:
        return QDateTime::fromMSecsSinceEpoch(event.time.time_since_epoch() / 1ms).toString("HH:mm:ss.zzz");
    case Code:
        return event.code == 0 ? QString() : QString::number(event.code);
    case Kind:
        return EventText::kind(event.kind);
    case Client:
        return QString::fromStdString(event.client);
    case Tenant:
        return QString::fromStdString(event.tenant);
    case Request:
        return QString::fromStdString(concat(event.method, ' ', event.path));
    case Policy:
        return QString::fromStdString(event.policy);
    case Repeats:
        return QString::number(event.repeats);
    default:
        return EventText::explanation(event);
    }
}

QVariant EventModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (role != Qt::DisplayRole || orientation != Qt::Horizontal)
        return {};
    return QStringList{tr("Time"),    tr("Code"),   tr("What"),  tr("Client"), tr("Tenant"),
                       tr("Request"), tr("Policy"), tr("Times"), tr("Why")}
        .value(section);
}

} // namespace headgate

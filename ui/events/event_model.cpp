#include "ui/events/event_model.h"

#include "core/base/text.h"
#include "ui/events/event_text.h"
#include "ui/theme/theme.h"

namespace headgate {
namespace {

constexpr Duration groupingTime = 5s;
constexpr std::size_t groupingRows = 50;

/// Adds `event` to the row that it repeats, if one of the first few is that.
bool countIn(std::deque<Event> &rows, const Event &event)
{
    const auto identity = [](const Event &e) {
        return std::tie(e.code, e.client, e.kind, e.tenant, e.policy, e.key, e.route, e.cause, e.method,
                        e.path);
    };
    for (std::size_t i = 0;
         i < std::min(rows.size(), groupingRows) && event.time - rows[i].time < groupingTime; ++i) {
        if (identity(rows[i]) == identity(event)) {
            rows[i].repeats += event.repeats;
            return true;
        }
    }
    return false;
}

} // namespace

int EventModel::add(const std::vector<Event> &events)
{
    std::deque<Event> fresh;
    for (const Event &event : events) {
        if (event.id > m_newestId && !countIn(m_events, event) && !countIn(fresh, event))
            fresh.push_front(event);
        m_newestId = std::max(m_newestId, event.id);
    }
    if (!events.empty() && rowCount() > 0)
        Q_EMIT dataChanged(index(0, Repeats), index(std::min<int>(rowCount(), groupingRows) - 1, Repeats));
    if (fresh.empty())
        return 0;
    beginInsertRows({}, 0, static_cast<int>(fresh.size()) - 1);
    m_events.insert(m_events.begin(), std::make_move_iterator(fresh.begin()),
                    std::make_move_iterator(fresh.end()));
    endInsertRows();
    if (rowCount() > maxRows) {
        beginRemoveRows({}, maxRows, rowCount() - 1);
        m_events.resize(maxRows);
        endRemoveRows();
    }
    return static_cast<int>(fresh.size());
}

void EventModel::clear()
{
    beginResetModel();
    m_events.clear();
    m_newestId = 0;
    endResetModel();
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
    if ((role != Qt::DisplayRole && role != Qt::ToolTipRole) || !index.isValid())
        return {};
    const QString text = textOf(at(index.row()), index.column());
    return role == Qt::DisplayRole ? text : Theme::toolTip(text);
}

QString EventModel::textOf(const Event &event, int column)
{
    switch (column) {
    case Time:
        return dateTimeOf(event.time)
            .toString(dateTimeOf(event.time).date() == QDate::currentDate() ? "HH:mm:ss.zzz" : "MM-dd HH:mm");
    case Code:
        return event.code == 0 ? QString() : QString::number(event.code);
    case Kind:
        return EventText::kind(event.kind);
    case Client:
        return shown(event.client);
    case Tenant:
        return shown(event.tenant);
    case Request:
        return shown(concat(event.method, ' ', event.path));
    case Policy:
        return shown(event.policy);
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

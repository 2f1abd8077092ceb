// The latest events as a table, newest first.
#pragma once

#include "core/observe/telemetry/event.h"

#include <QAbstractTableModel>

#include <deque>

namespace headgate {

class EventModel final : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { Time, Code, Kind, Client, Tenant, Request, Policy, Repeats, Message, ColumnCount };
    static constexpr int maxRows = 10'000;

    using QAbstractTableModel::QAbstractTableModel;

    /// `events` are oldest first. One that is here already is passed over, and one that repeats a row of the
    /// last few seconds is counted in that row. Returns how many rows are new.
    int add(const std::vector<Event> &events);
    void clear();
    [[nodiscard]] const Event &at(int row) const { return m_events[row]; }

    [[nodiscard]] int rowCount(const QModelIndex &parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex &parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex &index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    [[nodiscard]] static QString textOf(const Event &event, int column);

    std::deque<Event> m_events;
    std::int64_t m_newestId = 0;
};

} // namespace headgate

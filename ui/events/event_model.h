// The latest events as a table, newest first.
#pragma once

#include "core/telemetry/event.h"

#include <QAbstractTableModel>

#include <deque>

namespace headgate {

class EventModel final : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { Time, Code, Kind, Client, Tenant, Request, Policy, Repeats, Message, ColumnCount };
    static constexpr int mostRows = 10'000;

    using QAbstractTableModel::QAbstractTableModel;

    /// `events` are oldest first.
    void add(const std::vector<Event> &events);

    [[nodiscard]] int rowCount(const QModelIndex &parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex &parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex &index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::deque<Event> m_events;
};

} // namespace headgate

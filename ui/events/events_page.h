// The page that answers: who was just refused, and why?
#pragma once

#include "core/control/control.h"

#include <QWidget>

class QLabel;

namespace headgate {

class EventModel;

class EventsPage final : public QWidget {
    Q_OBJECT

public:
    explicit EventsPage(Control &control);

private:
    void add(const Activity &activity);

    EventModel *m_model;
    QLabel *m_summary;
    std::map<std::pair<Event::Kind, int>, std::uint64_t> m_counts;
    std::uint64_t m_leftOut = 0;
};

} // namespace headgate

// The commonest values among the events on show, with their counts. Choosing one filters by it.
#pragma once

#include "core/observe/telemetry/event_report.h"
#include "ui/widgets/card.h"

namespace headgate {

class CellTable;
class Navigator;

class FacetList final : public Card {
    Q_OBJECT

public:
    explicit FacetList(Navigator &navigator);

    void setReport(const EventReport &report);
    void letRowsMove();

private:
    [[nodiscard]] static QString textOf(const std::string &field, const std::string &value);

    CellTable *m_table;
};

} // namespace headgate

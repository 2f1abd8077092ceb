// The newest refusals, close codes and changes, as they happen.
#pragma once

#include "core/observe/telemetry/event_report.h"
#include "ui/widgets/card.h"

namespace headgate {

class CellTable;
class Label;
class Workspace;

class LatestEvents final : public Card {
    Q_OBJECT

public:
    explicit LatestEvents(Workspace &workspace);

private:
    void showReport(const EventReport &report);

    Workspace &m_workspace;
    Label *m_title;
    CellTable *m_table;
};

} // namespace headgate

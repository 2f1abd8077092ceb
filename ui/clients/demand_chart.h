// What a client asked of one limit over time, against what that limit allows.
#pragma once

#include "core/observe/telemetry/client_report.h"
#include "ui/widgets/card.h"

namespace headgate {

class Label;
class TimeChart;
class TimeSelection;

class DemandChart final : public Card {
    Q_OBJECT

public:
    explicit DemandChart(TimeSelection &time);

    /// The report's demand is that for `limit`.
    void setReport(const ClientReport &report, const ClientLimit &limit);

private:
    Label *m_title;
    Label *m_note;
    Label *m_wouldRefuse;
    TimeChart *m_chart;
};

} // namespace headgate

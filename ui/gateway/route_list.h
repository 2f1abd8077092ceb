// The routes that clients really ask for, with their answers, and the way to limit one.
#pragma once

#include "core/observe/telemetry/traffic_report.h"
#include "ui/widgets/card.h"

class QLineEdit;
class QPushButton;

namespace headgate {

class CellTable;
class Navigator;

class RouteList final : public Card {
    Q_OBJECT

public:
    explicit RouteList(Navigator &navigator);

    void setReport(AnswerReport report);

private:
    void refresh();
    void followChoice();
    void limit();

    Navigator &m_navigator;
    AnswerReport m_report;
    CellTable *m_table;
    QLineEdit *m_search;
    QPushButton *m_limit;
};

} // namespace headgate

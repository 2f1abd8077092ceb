// The page that answers: what would that change do?
#pragma once

#include <QWidget>

class QPlainTextEdit;
class QTabWidget;

namespace headgate {

class LimitTab;
class ReportView;
class TrafficAnalysis;
class Workspace;

class TuningPage final : public QWidget {
    Q_OBJECT

public:
    explicit TuningPage(Workspace &workspace);

private:
    void showEvent(QShowEvent *event) override;
    void showAnalysis();

    TrafficAnalysis *m_analysis;
    QTabWidget *m_tabs;
    LimitTab *m_limits;
    ReportView *m_report;
    QPlainTextEdit *m_notes;
};

} // namespace headgate

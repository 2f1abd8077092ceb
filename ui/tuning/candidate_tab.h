// The draft, tried on live traffic beside the running policy, to be promoted or dropped.
#pragma once

#include "core/manage/control/tuning_values.h"
#include "ui/model/poller.h"

#include <QCoreApplication>

class QLabel;
class QPushButton;

namespace headgate {

class ReportView;
class Workspace;

class CandidateTab final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(CandidateTab)

public:
    explicit CandidateTab(Workspace &workspace);

private:
    void showCandidate(const Candidate &candidate);
    void follow();
    void promote();
    /// An answer that refreshes the tab, and reports an error through `failure`'s `%1`.
    [[nodiscard]] Done reporting(const QString &failure);

    Workspace &m_workspace;
    Node m_candidate;
    QPushButton *m_shadow;
    QPushButton *m_promote;
    QPushButton *m_drop;
    QLabel *m_state;
    QLabel *m_caveats;
    ReportView *m_report;
    Poller<Candidate> *m_poller;
};

} // namespace headgate

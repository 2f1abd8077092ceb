// The draft on trial: it judges live traffic beside the policy file in force, and refuses nothing.
#pragma once

#include "core/config/document/node.h"
#include "ui/model/poller.h"
#include "ui/widgets/card.h"

#include <QCoreApplication>

class QLabel;
class QPushButton;

namespace headgate {

class CellTable;
class Workspace;
struct Candidate;

class TrialTab final : public Card {
    Q_DECLARE_TR_FUNCTIONS(TrialTab)

public:
    explicit TrialTab(Workspace &workspace);

    /// With the draft as it is now, if that can be tried.
    void start();

private:
    void showTrial(const Candidate &trial);
    void follow();
    void apply();
    /// Gives notice of a failure, in `failure` with its cause.
    [[nodiscard]] Done reporting(const QString &failure);

    Workspace &m_workspace;
    QPushButton *m_start;
    QPushButton *m_apply;
    QPushButton *m_end;
    QLabel *m_state;
    QLabel *m_headline;
    CellTable *m_table;
    Poller<Candidate> *m_poller;
    Node m_tried; ///< Null while there is no trial.
};

} // namespace headgate

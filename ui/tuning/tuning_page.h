// The page that answers: what should the limits be, and what would the draft do?
#pragma once

#include <QWidget>

class QPlainTextEdit;
class QTabBar;

namespace headgate {

class Banner;
class TrialTab;
class Workspace;

class TuningPage final : public QWidget {
    Q_OBJECT

public:
    explicit TuningPage(Workspace &workspace);

    /// Shows the live trial, and starts it with the draft.
    void startTrial();

private:
    enum Tab { Limits, Replay, Trial, Request };

    void showNotes();

    Workspace &m_workspace;
    QTabBar *m_tabs;
    TrialTab *m_trial;
    QPlainTextEdit *m_notes;
    Banner *m_warnings;
};

} // namespace headgate

// What a console shows before it has a gateway to look at: four ways in.
#pragma once

#include "core/limits/identity/api_keys/api_key.h"
#include "core/manage/control/finding.h"
#include "core/observe/telemetry/activity.h"

#include <QStackedWidget>

class QLabel;
class QPlainTextEdit;
class QPushButton;

namespace headgate {

class FindingsView;
class ProtectForm;
class Workspace;

class FirstRunPage final : public QStackedWidget {
    Q_OBJECT

public:
    FirstRunPage(Workspace &workspace, SettingsChecker checker, QWidget *parent = nullptr);

    void askWhatToProtect();

Q_SIGNALS:
    void demoRequested();
    void openRequested();
    void attachRequested();
    /// The gateway serves with the operator's answers, so the settings and the policy are worth keeping.
    void started();
    /// The operator goes on to the Overview.
    void finished();

private:
    enum Step { Welcome, Protect, Try };

    void addWelcome();
    void addProtect();
    void addTry();
    void goTo(Step step);
    void start(bool onlyWatches);
    /// With an API key for the trial, if the policy admits nobody else.
    void offerTrial();
    void showCommand(const std::optional<IssuedApiKey> &key);
    void showCounts();
    void endStart();

    Workspace &m_workspace;
    ProtectForm *m_form;
    FindingsView *m_failure;
    QPushButton *m_start;
    QPushButton *m_watch;
    QLabel *m_summary;
    QLabel *m_advice;
    QPlainTextEdit *m_command;
    QLabel *m_progress;
    Counts m_counts;
    bool m_isStarting = false;
};

} // namespace headgate

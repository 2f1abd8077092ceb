// One request, to be explained with nothing charged, or sent for real in a burst.
#pragma once

#include "ui/tuning/burst.h"
#include "ui/widgets/row_model.h"

#include <QWidget>

class QCheckBox;
class QLabel;
class QLineEdit;
class QPlainTextEdit;
class QPushButton;
class QSpinBox;

namespace headgate {

class Workspace;

class RequestTab final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(RequestTab)

public:
    explicit RequestTab(Workspace &workspace);

private:
    [[nodiscard]] QLayout *makeForm();
    [[nodiscard]] QLayout *makeResults();
    [[nodiscard]] Result<TrialRequest> trial() const;
    /// Empty if the gateway has none that this machine can tell how to reach.
    [[nodiscard]] QUrl listener() const;
    void explain();
    void showExplanation(const Result<Explanation> &explanation);
    void toggleBurst();
    void showBurst();
    void endBurst();

    Workspace &m_workspace;
    QLineEdit *m_method = nullptr;
    QLineEdit *m_target = nullptr;
    QLineEdit *m_address = nullptr;
    QLineEdit *m_token = nullptr;
    QLineEdit *m_body = nullptr;
    QPlainTextEdit *m_headers = nullptr;
    QCheckBox *m_websocket = nullptr;
    QCheckBox *m_ofDraft = nullptr;
    QSpinBox *m_count = nullptr;
    QPushButton *m_send = nullptr;

    QLabel *m_verdict = nullptr;
    QLabel *m_tally = nullptr;
    RowModel<Explanation::Limit> *m_limits = nullptr;
    RowModel<Burst::Reply> *m_answerRows = nullptr;
    Burst *m_burst = nullptr;
    std::vector<Burst::Reply> m_answers;
};

} // namespace headgate

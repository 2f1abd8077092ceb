// Keeps the edits that are not applied yet, for the next run. Owned by the GUI thread.
#pragma once

#include "ui/model/policy_document.h"

#include <QTimer>

namespace headgate {

class Recovery final : public QObject {
    Q_OBJECT

public:
    Recovery(PolicyDocument &policy, Notices &notices, QString path);
    ~Recovery() override;

    /// Whether an earlier run ended with edits that were not applied.
    [[nodiscard]] bool canRecover() const { return m_leftOver.find("draft") != nullptr; }
    /// The file that was open then, if any.
    [[nodiscard]] QString file() const;
    /// Makes those edits the draft. Nothing is applied.
    void recover();
    /// Gives up what was kept, until the next edit.
    void drop();

private:
    Status write();
    void keep();

    PolicyDocument &m_policy;
    Notices &m_notices;
    QString m_path;
    Node m_leftOver;
    QTimer m_timer;
};

} // namespace headgate

// What needs attention, kept up to date for all pages. Owned by the GUI thread.
#pragma once

#include "core/manage/control/reports.h"

#include <QObject>

namespace headgate {

class Health final : public QObject {
    Q_OBJECT

public:
    explicit Health(Reports &reports);

    [[nodiscard]] const Attention &attention() const { return m_attention; }
    /// On the gateway's clock, which all that it reports goes by.
    [[nodiscard]] WallTime now() const { return m_attention.time; }
    /// Why the gateway gives no reports. Empty while it does.
    [[nodiscard]] const QString &problem() const { return m_problem; }
    [[nodiscard]] bool hasAlert(Alert::Kind kind) const;

    void refresh();

Q_SIGNALS:
    void changed();

private:
    Reports &m_reports;
    Attention m_attention;
    QString m_problem;
    bool m_isWaiting = false;
};

} // namespace headgate

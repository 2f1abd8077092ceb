// Stands in place of figures that cannot be had, and says why and what to do.
#pragma once

#include <QCoreApplication>
#include <QWidget>

class QLabel;
class QPushButton;

namespace headgate {

class ImpactAnalysis;
class Workspace;

class ImpactNotice final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(ImpactNotice)

public:
    ImpactNotice(const QString &name, Workspace &workspace, const ImpactAnalysis &analysis);

    /// An empty reason hides it.
    void say(const QString &reason);

private:
    Workspace &m_workspace;
    const ImpactAnalysis &m_analysis;
    QLabel *m_reason;
    QPushButton *m_keep;
    QPushButton *m_closeFile;
};

} // namespace headgate

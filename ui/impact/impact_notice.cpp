#include "ui/impact/impact_notice.h"

#include "ui/model/workspace.h"
#include "ui/widgets/controls.h"

namespace headgate {

ImpactNotice::ImpactNotice(const QString &name, Workspace &workspace, const ImpactAnalysis &analysis)
    : m_workspace(workspace), m_analysis(analysis), m_reason(paragraph(name)),
      m_keep(button(name + ":keep", tr("Keep recent traffic"),
                    [&workspace] { workspace.traffic().keepRecent(true); })),
      m_closeFile(button({}, tr("Back to recent traffic"), [&workspace] { workspace.traffic().closeFile(); }))
{
    m_reason->setAlignment(Qt::AlignCenter);
    m_reason->setForegroundRole(QPalette::PlaceholderText);
    QVBoxLayout *column = columnIn(this, Space::small);
    column->addStretch();
    column->addWidget(m_reason);
    for (QPushButton *remedy : {m_keep, m_closeFile})
        column->addWidget(remedy, 0, Qt::AlignHCenter);
    column->addStretch();
}

void ImpactNotice::say(const QString &reason)
{
    const bool isOff = m_analysis.findings().state == ImpactFindings::State::NotKept;
    const bool isServing = m_workspace.gateway().status().state == GatewayStatus::State::Serving;
    m_reason->setText(isOff && !isServing && !m_workspace.gateway().link()
                          ? tr("Start the gateway, or open an access log on the Tuning page, to see whom "
                               "this would refuse.")
                          : reason);
    m_keep->setVisible(isOff && isServing);
    const std::shared_ptr<const Traffic> &traffic = m_workspace.traffic().current();
    m_closeFile->setVisible(traffic && !traffic->paths.empty());
    setVisible(!reason.isEmpty());
}

} // namespace headgate

#include "ui/policies/history_tab.h"

#include "ui/model/workspace.h"
#include "ui/policies/change_view.h"

#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QTableView>

namespace headgate {

HistoryTab::HistoryTab(Workspace &workspace)
    : m_workspace(workspace), m_table(m_versions->makeView("history:table", tr("Applied versions"))),
      m_rollBack(new QPushButton(tr("Roll Back to This Version…")))
{
    m_rollBack->setObjectName("history:rollBack");
    auto *layout = new QGridLayout(this);
    layout->addWidget(new QLabel(tr("Applied versions, the newest first")), 0, 0);
    layout->addWidget(m_table, 1, 0);
    layout->addWidget(m_rollBack, 2, 0, Qt::AlignLeft);
    layout->addWidget(new QLabel(tr("What this version changed")), 0, 1);
    layout->addWidget(m_changes->makeView("history:changes", tr("What this version changed")), 1, 1, 2, 1);
    layout->setColumnStretch(0, 2);
    layout->setColumnStretch(1, 3);

    connect(m_table->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            &HistoryTab::showChosen);
    connect(m_rollBack, &QPushButton::clicked, this, &HistoryTab::rollBack);
    connect(&workspace.policy(), &PolicyDocument::changed, this, &HistoryTab::follow);
    follow();
}

void HistoryTab::follow()
{
    Rows rows{{tr("When"), tr("How")}};
    for (const PolicyHistory::Version &version : m_workspace.policy().history().versions()) {
        const QDateTime time = version.time.toLocalTime();
        rows.cells.push_back({{QLocale().toString(time, QLocale::ShortFormat), QLocale().toString(time)},
                              rows.cells.empty()
                                  ? Cell{tr("%1 (in force)").arg(version.note), {}, Cell::Look::Strong}
                                  : Cell{version.note}});
    }
    m_versions->setRows(std::move(rows));
    if (!m_table->currentIndex().isValid())
        m_table->setCurrentIndex(m_versions->index(0, 0));
    showChosen();
}

void HistoryTab::showChosen()
{
    const auto &versions = m_workspace.policy().history().versions();
    const int row = m_table->currentIndex().row();
    const bool isChosen = row >= 0 && row < std::ssize(versions);
    m_rollBack->setEnabled(isChosen && versions[row].policy != m_workspace.policy().applied());
    m_changes->setRows(
        rowsOfChanges(isChosen && row + 1 < std::ssize(versions) ? versions[row + 1].policy : Node::ofMap(),
                      isChosen ? versions[row].policy : Node::ofMap()));
}

void HistoryTab::rollBack()
{
    const PolicyHistory::Version version =
        m_workspace.policy().history().versions()[m_table->currentIndex().row()];
    reviewChanges(this, m_workspace.policy().applied(), version.policy, tr("Roll Back"),
                  m_workspace.policy().hasUnappliedEdits()
                      ? tr("Rolling back makes these changes at once. It also replaces the edits that you "
                           "have not applied; Undo brings those back.")
                      : tr("Rolling back makes these changes at once. No connection is dropped."),
                  [this, version] { m_workspace.policy().rollBack(version); });
}

} // namespace headgate

#include "ui/policies/history_tab.h"

#include "ui/model/workspace.h"
#include "ui/policies/change_text.h"
#include "ui/policies/review_dialog.h"
#include "ui/widgets/card.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QListWidget>
#include <QSplitter>

namespace headgate {

HistoryTab::HistoryTab(Workspace &workspace)
    : m_workspace(workspace), m_table(new CellTable("history:table", tr("Applied versions"), {{{}, 1}, {}},
                                                    workspace.navigator(), CellTable::Lines::Double)),
      m_changes(sentenceList("history:changes", tr("What this version changed"))),
      m_rollBack(button("history:rollBack", tr("Roll back to this version…"), [this] { rollBack(); }))
{
    auto *versions = new Card;
    versions->body().setContentsMargins(Space::small, Space::small, Space::small, Space::small);
    versions->body().addWidget(m_table);
    versions->setMinimumWidth(28 * fontMetrics().averageCharWidth());
    auto *changes = new Card;
    changes->addRow({Label::heading(tr("What this version changed")), nullptr, m_rollBack});
    changes->body().addWidget(m_changes, 1);
    columnIn(this)->addWidget(splitter("historySplitter", Qt::Horizontal, {{versions, 5}, {changes, 14}}));
    connect(m_table, &CellTable::choiceChanged, this, &HistoryTab::showChosen);
    connect(&workspace.policy(), &PolicyDocument::changed, this, &HistoryTab::follow);
}

void HistoryTab::showEvent(QShowEvent * /*event*/)
{
    follow();
}

std::size_t HistoryTab::chosen() const
{
    const auto *index = m_table->chosen<std::size_t>();
    return index ? *index : 0;
}

void HistoryTab::follow()
{
    if (!isVisible())
        return;
    std::vector<TableRow> rows;
    for (const PolicyHistory::Version &version : m_workspace.policy().history().versions())
        rows.push_back({concat(rows.size()),
                        {{version.note, Tone::Plain, true},
                         rows.empty() ? TableCell::chip(tr("in force"), Tone::Good) : TableCell()},
                        rows.size(),
                        QLocale().toString(version.time.toLocalTime(), QLocale::ShortFormat)});
    m_table->letRowsMove();
    m_table->setRows(std::move(rows));
    m_table->choose(concat(chosen()));
    showChosen();
}

void HistoryTab::showChosen()
{
    const auto &versions = m_workspace.policy().history().versions();
    const std::size_t row = chosen();
    m_rollBack->setEnabled(row < versions.size() && versions[row].policy != m_workspace.policy().applied());
    setSentences(*m_changes, row + 1 < versions.size()
                                 ? ChangeText(versions[row + 1].policy, versions[row].policy).sentences()
                                 : QStringList{tr("This is the first version that the console has kept.")});
}

void HistoryTab::rollBack()
{
    const PolicyHistory::Version version = m_workspace.policy().history().versions().at(chosen());
    ReviewDialog::of(this, m_workspace, version.policy, tr("Roll back"),
                     m_workspace.policy().hasUnappliedEdits()
                         ? tr("It replaces the edits that you have not applied; Undo brings those back.")
                         : QString(),
                     [this, version] { m_workspace.policy().rollBack(version); });
}

} // namespace headgate

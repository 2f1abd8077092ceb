#include "ui/impact/change_table.h"

#include "ui/impact/impact_notice.h"
#include "ui/impact/impact_text.h"
#include "ui/model/workspace.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/sentence.h"

namespace headgate {

ChangeTable::ChangeTable(const QString &name, Workspace &workspace, ImpactAnalysis &analysis)
    : m_analysis(analysis), m_headline(new Sentence(name + ":headline", workspace.navigator())),
      m_table(new CellTable(name, tr("Who is refused more or less"),
                            {{tr("Client"), 3},
                             {tr("Policy"), 2},
                             TableColumn::number(tr("Refused before"), ImpactText::aboutToday()),
                             TableColumn::number(tr("Refused after"))},
                            workspace.navigator())),
      m_notice(new ImpactNotice(name + ":notice", workspace, analysis))
{
    m_table->setEmptyText(tr("Every client fares as it does now."));
    QVBoxLayout *column = columnIn(this, Space::small);
    column->addWidget(m_headline);
    column->addWidget(m_table, 1);
    column->addWidget(m_notice, 1);
    analysis.serve(this);
    connect(&analysis, &ImpactAnalysis::changed, this, &ChangeTable::follow);
    m_notice->say(ImpactText::absence({}));
    m_headline->hide();
    m_table->hide();
}

void ChangeTable::follow()
{
    const Comparison *comparison = m_analysis.comparison();
    m_notice->say(ImpactText::absence(m_analysis.findings()));
    m_headline->setVisible(comparison != nullptr);
    m_table->setVisible(comparison != nullptr);
    if (!comparison)
        return;
    QStringList sentences{
        ImpactText::ofChange(*comparison),
        tr("This goes by %1.").arg(ImpactText::basis(m_analysis.findings()).toHtmlEscaped())};
    if (const QString doubt = ImpactText::doubtOf(*comparison); !doubt.isEmpty())
        sentences += doubt;
    std::set<std::string> unknown;
    for (const Policy &policy : comparison->proposed.snapshot->file().policies) {
        if (!ImpactText::absence(m_analysis.findings(), policy.name).isEmpty())
            unknown.insert(policy.name);
    }
    if (!unknown.empty())
        sentences += tr("It lacks what these read, so their share of the totals is a guess: %1.")
                         .arg(Sentence::plain(joined(unknown, ", ")));
    m_headline->setText(sentences.join(' '));
    std::vector<TableRow> rows;
    for (const KeyImpact &key : comparison->changes) {
        if (!unknown.contains(key.policy))
            rows.push_back(
                {key.policy + '\n' + key.key,
                 {ImpactText::keyCell(key),
                  {Format::foreign(key.policy), Tone::Muted},
                  ImpactText::refusalsCell(key.today, key.isWatchedToday, false),
                  ImpactText::refusalsCell(key.proposed, key.isWatched, key.proposed >= key.today)}});
    }
    m_table->letRowsMove();
    m_table->setRows(std::move(rows));
}

} // namespace headgate

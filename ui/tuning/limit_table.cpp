#include "ui/tuning/limit_table.h"

#include "core/config/policy/policy_reach.h"
#include "ui/impact/impact_notice.h"
#include "ui/impact/impact_text.h"
#include "ui/model/limit_fields.h"
#include "ui/model/workspace.h"
#include "ui/policies/policy_text.h"
#include "ui/policies/section_rows.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QDoubleSpinBox>

namespace headgate {

namespace {

/// The value of a row. Its limit is null where there is nothing else to suggest.
struct Suggestion : PolicyDocument::LimitEdit {
    bool isSafe = false; ///< It does not lower a limit on thin evidence.
};

} // namespace

LimitTable::LimitTable(Workspace &workspace)
    : m_workspace(workspace),
      m_untouched(makePercentage("untouchedShare", tr("Share of the clients to leave untouched"),
                                 ImpactAnalysis::Aim().untouched, 100)),
      m_headroom(makePercentage("headroom", tr("Headroom"), ImpactAnalysis::Aim().headroom, 1000)),
      m_table(new CellTable(
          "limits", tr("Limits"),
          {{tr("Policy"), 2},
           {tr("Tier"), 1},
           TableColumn::number(tr("Limit")),
           TableColumn::number(tr("Clients over it")),
           TableColumn::number(tr("Highest need"), tr("The lowest limit that would have refused nobody.")),
           TableColumn::number(tr("Suggested")),
           TableColumn::number(tr("Rests on")),
           {{}, 2}},
          workspace.navigator())),
      m_notice(new ImpactNotice("limits:notice", workspace, workspace.impact())),
      m_open(button("openLimit", tr("Open the policy"),
                    [this] {
                        if (const auto *row = m_table->chosen<Suggestion>())
                            Q_EMIT m_workspace.navigator().fieldRequested(
                                fieldOfLimit(row->policy, row->tier));
                    })),
      m_use(button("useOneSuggestion", tr("Use this suggestion"),
                   [this] {
                       if (const auto *row = m_table->chosen<Suggestion>())
                           m_workspace.policy().draftLimits({*row});
                   })),
      m_useAll(button(
          "useAllSuggestions", tr("Use all suggestions"), [this] { useAll(); }, ButtonLook::Primary))
{
    m_useAll->setToolTip(tr("It leaves out those that would lower a limit on thin evidence."));
    m_table->setEmptyText(tr("Nothing is limited yet. Choose New policy on the Policies page."));
    addRow({new QLabel(tr("Leave untouched")), m_untouched, new QLabel(tr("Headroom")), m_headroom, nullptr,
            m_open, m_use, m_useAll});
    body().addWidget(m_table, 1);
    body().addWidget(m_notice, 1);
    workspace.impact().serve(this);
    connect(&workspace.impact(), &ImpactAnalysis::changed, this, &LimitTable::follow);
    connect(m_table, &CellTable::choiceChanged, this, &LimitTable::followChoice);
    connect(m_table, &CellTable::activated, m_open, &QPushButton::click);
}

QDoubleSpinBox *LimitTable::makePercentage(const QString &name, const QString &accessibleName, double value,
                                           double max)
{
    auto *box = new QDoubleSpinBox;
    box->setObjectName(name);
    box->setAccessibleName(accessibleName);
    box->setDecimals(max > 100 ? 0 : 1);
    box->setRange(0, max);
    box->setValue(100 * value);
    box->setSuffix(tr("%"));
    connect(box, &QDoubleSpinBox::valueChanged, this, [this] {
        m_workspace.impact().setAim({m_untouched->value() / 100, m_headroom->value() / 100});
    });
    return box;
}

void LimitTable::showEvent(QShowEvent * /*event*/)
{
    follow();
}

TableRow LimitTable::rowFor(const LimitImpact &limit) const
{
    const ImpactAnalysis &analysis = m_workspace.impact();
    const bool isEdited = limit.today != limit.quota;
    TableRow row{limit.policy + '\n' + limit.tier,
                 {{Format::foreign(limit.policy), Tone::Plain, true},
                  {Format::foreign(limit.tier), Tone::Muted},
                  {PolicyText::amount(limit.quota), isEdited ? Tone::Accent : Tone::Plain, isEdited}},
                 Suggestion{{limit.policy, limit.tier}}};
    const QString lack = ImpactText::absence(analysis.findings(), limit.policy);
    if (limit.keys == 0 || limit.peaks.front().value == 0 || !lack.isEmpty() || limit.isBeyondTraffic()) {
        row.cells.resize(7, {"–", Tone::Muted});
        row.cells.push_back({!lack.isEmpty()                             ? tr("not in this traffic")
                             : limit.keys > 0 && limit.isBeyondTraffic() ? tr("under one period of traffic")
                                                                         : tr("no traffic"),
                             Tone::Muted});
        return row;
    }
    const Count suggested = analysis.suggestionFor(limit);
    const bool differs = suggested != limit.quota.limit;
    if (differs)
        row.value = Suggestion{{limit.policy, limit.tier, Node::ofInteger(suggested)},
                               !limit.isThin() || suggested > limit.quota.limit};
    const Tone tone = limit.keysRefused == 0 ? Tone::Muted : limit.isWatched ? Tone::Warning : Tone::Refused;
    row.cells.push_back(
        {tr("%1 of %2").arg(counted(limit.keysRefused), counted(limit.keys)), tone, limit.keysRefused > 0});
    row.cells.push_back({counted(limit.peaks.front().value)});
    row.cells.push_back({PolicyText::limit(suggested), differs ? Tone::Plain : Tone::Muted, differs});
    const bool isOfMessages =
        PolicyText::useOf(m_workspace.draft().document(), limit.policy) == Limited::Messages;
    row.cells.push_back(
        {(isOfMessages ? tr("%1 messages") : tr("%1 requests")).arg(counted(limit.events)), Tone::Muted});
    const QString doubt = limit.isShort ? tr("under %1 of traffic").arg(Format::duration(limit.quota.window))
                                        : tr("thin evidence");
    row.cells.push_back(limit.isThin() ? TableCell::chip(doubt, Tone::Warning) : TableCell());
    return row;
}

void LimitTable::follow()
{
    if (!isVisible())
        return;
    const Comparison *comparison = m_workspace.impact().comparison();
    m_notice->say(ImpactText::absence(m_workspace.impact().findings()));
    m_table->setVisible(comparison != nullptr);
    std::vector<TableRow> rows;
    for (const LimitImpact &limit :
         comparison ? std::span(comparison->limits) : std::span<const LimitImpact>()) {
        const Node &document = comparison->proposed.snapshot->file().document;
        if (limit.isStated && !(limit.tier.empty() && PolicyText::isSetByTiers(document, limit.policy)))
            rows.push_back(rowFor(limit));
    }
    m_table->letRowsMove();
    m_table->setRows(std::move(rows));
    followChoice();
}

void LimitTable::followChoice()
{
    const auto suggests = [](const TableRow &row) {
        return std::any_cast<const Suggestion &>(row.value).isSafe;
    };
    const bool isEditable = !m_workspace.draft().mistake();
    const auto *chosen = m_table->chosen<Suggestion>();
    m_open->setEnabled(chosen != nullptr);
    m_use->setEnabled(isEditable && chosen && chosen->limit.isScalar());
    m_useAll->setEnabled(isEditable && std::ranges::any_of(m_table->rows(), suggests));
}

void LimitTable::useAll()
{
    std::vector<PolicyDocument::LimitEdit> all;
    for (const TableRow &row : m_table->rows()) {
        if (const auto &suggestion = std::any_cast<const Suggestion &>(row.value); suggestion.isSafe)
            all.push_back(suggestion);
    }
    m_workspace.policy().draftLimits(all);
}

} // namespace headgate

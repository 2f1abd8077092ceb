#include "ui/impact/impact_card.h"

#include "ui/impact/impact_notice.h"
#include "ui/impact/impact_text.h"
#include "ui/impact/peak_histogram.h"
#include "ui/model/workspace.h"
#include "ui/policies/policy_text.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"
#include "ui/widgets/sentence.h"

namespace headgate {

ImpactCard::ImpactCard(Workspace &workspace)
    : Card("impactCard"), m_workspace(workspace), m_basis(Label::note({}, "impactBasis")),
      m_suggest(button(
          "useSuggestion", {},
          [this] {
              if (const LimitImpact *shown = limit())
                  m_workspace.policy().draftLimits(
                      {{m_policy, m_tier, Node::ofInteger(m_workspace.impact().suggestionFor(*shown))}});
          })),
      m_sentence(new Sentence("impactSentence", workspace.navigator())), m_histogram(new PeakHistogram),
      m_table(new CellTable(
          "impactClients", tr("Who would be refused"),
          {{tr("Client"), 1},
           TableColumn::number(tr("Peak"), tr("The lowest limit that refuses this client nothing.")),
           TableColumn::number(tr("Refused now"), ImpactText::aboutToday()),
           TableColumn::number({})},
          workspace.navigator())),
      m_figures(new QWidget), m_notice(new ImpactNotice("impactNotice", workspace, workspace.impact()))
{
    m_table->setEmptyText(tr("Nobody would be refused."));
    QSizePolicy keepsRoom = m_suggest->sizePolicy();
    keepsRoom.setRetainSizeWhenHidden(true);
    m_suggest->setSizePolicy(keepsRoom);
    addRow({Label::heading(tr("What this would do")), m_basis, nullptr, m_suggest});
    QHBoxLayout *both = rowOf({m_histogram, m_table});
    both->setSpacing(Space::large);
    both->setStretch(0, 4);
    both->setStretch(1, 3);
    QVBoxLayout *figures = columnIn(m_figures, Space::small);
    figures->addWidget(m_sentence);
    figures->addLayout(both, 1);
    body().addWidget(m_figures, 1);
    body().addWidget(m_notice, 1);

    workspace.impact().serve(this);
    connect(&workspace.impact(), &ImpactAnalysis::changed, this, &ImpactCard::follow);
    connect(&workspace.draft(), &PolicyDraft::changed, this, [this] {
        if (!m_workspace.draft().reading() || m_workspace.impact().isCurrent())
            follow();
    });
    connect(m_histogram, &PeakHistogram::dragged, this, [this](Count value) {
        m_workspace.policy().draftLimits({{m_policy, m_tier, Node::ofInteger(value)}}, "drag");
    });
    connect(m_histogram, &PeakHistogram::dropped, this, [this] { m_workspace.draft().endGesture(); });
}

void ImpactCard::showLimit(const std::string &policy, const std::string &tier)
{
    if (std::tie(policy, tier) == std::tie(m_policy, m_tier))
        return;
    m_policy = policy;
    m_tier = tier;
    follow();
}

void ImpactCard::showEvent(QShowEvent * /*event*/)
{
    follow();
}

const LimitImpact *ImpactCard::limit() const
{
    const Comparison *comparison = m_workspace.impact().comparison();
    return comparison ? comparison->find(m_policy, m_tier) : nullptr;
}

QString ImpactCard::absence() const
{
    if (!m_workspace.draft().reading())
        return tr("The draft has a mistake. Once that is mended, this shows whom it would refuse.");
    if (QString reason = ImpactText::absence(m_workspace.impact().findings(), m_policy); !reason.isEmpty())
        return reason;
    const LimitImpact *shown = limit();
    if (!shown)
        return ImpactText::absence({});
    if (shown->quota.limit == unlimited)
        return tr(
            "There is no limit here, so nobody is refused. Type a number to see whom that would refuse.");
    if (!PolicyText::useOf(m_workspace.draft().document(), m_policy))
        return tr("No route names this policy, so it limits nothing. Add a route to it.");
    if (!shown->peaks.empty() && shown->peaks.front().value == 0)
        return tr("All that came under this limit cost nothing, so there is nothing to go by.");
    if (shown->quota.algorithm == Algorithm::Calendar && shown->keys > 0 && shown->keysRefused == 0 &&
        shown->isBeyondTraffic())
        return tr("A quota cannot be judged by %1. Apply it to watch only, and this shows what each client "
                  "is on course to use.")
            .arg(ImpactText::basis(m_workspace.impact().findings()));
    return shown->keys == 0 ? tr("Nothing in %1 comes under this limit.")
                                  .arg(ImpactText::basis(m_workspace.impact().findings()))
                            : QString();
}

void ImpactCard::follow()
{
    if (!isVisible())
        return;
    const QString reason = absence();
    m_notice->say(reason);
    m_figures->setVisible(reason.isEmpty());
    m_suggest->setVisible(reason.isEmpty() && !limit()->isBeyondTraffic());
    m_basis->setText(m_tier.empty() ? QString() : tr("to the tier %1").arg(Format::name(m_tier)));
    if (reason.isEmpty())
        showFigures(*limit());
}

void ImpactCard::showFigures(const LimitImpact &limit)
{
    const ImpactAnalysis &analysis = m_workspace.impact();
    const QString basis = ImpactText::basis(analysis.findings());
    m_basis->setText(m_tier.empty() ? tr("over %1").arg(basis)
                                    : tr("to the tier %1, over %2").arg(Format::name(m_tier), basis));
    const Count suggested = analysis.suggestionFor(limit);
    m_suggest->setText(tr("Suggested: %1").arg(PolicyText::limit(suggested)));
    m_suggest->setEnabled(suggested != limit.quota.limit);
    m_suggest->setToolTip(limit.isThin()
                              ? tr("This rests on little traffic, or on few clients.")
                              : tr("It leaves nearly all clients untouched, with some headroom. The Tuning "
                                   "page sets how much."));
    m_sentence->setText(ImpactText::ofLimit(limit, analysis.comparison()->proposed.snapshot->file()));
    m_histogram->setImpact(limit, tr("Clients by the limit that they need. Drag the line."));

    std::vector<TableRow> rows;
    rows.reserve(limit.mostRefused.size());
    for (const KeyImpact &key : limit.mostRefused)
        rows.push_back(
            {key.key,
             {ImpactText::keyCell(key),
              {counted(key.peak)},
              ImpactText::refusalsCell(key.today, false, false),
              key.isWatched && key.proposed > 0 ? TableCell{counted(key.proposed), Tone::Warning, true}
                                                : TableCell::refusals(key.proposed)}});
    m_table->setHeading(2, limit.isWatched ? tr("Over now") : tr("Refused now"));
    m_table->setHeading(3, tr("With %1").arg(counted(limit.quota.limit)));
    m_table->letRowsMove();
    m_table->setRows(std::move(rows));
}

} // namespace headgate

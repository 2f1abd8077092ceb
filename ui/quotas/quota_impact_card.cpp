#include "ui/quotas/quota_impact_card.h"

#include "ui/impact/peak_histogram.h"
#include "ui/model/workspace.h"
#include "ui/policies/policy_text.h"
#include "ui/quotas/quota_course.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"
#include "ui/widgets/sentence.h"

#include <QPointer>

namespace headgate {
namespace {

constexpr std::size_t maxKeys = 10'000;

} // namespace

QuotaImpactCard::QuotaImpactCard(Workspace &workspace)
    : Card("quotaImpactCard"), m_workspace(workspace), m_basis(Label::note()),
      m_sentence(new Sentence("quotaImpact", workspace.navigator())), m_histogram(new PeakHistogram),
      m_table(new CellTable(
          "quotaClients", tr("Who would be refused"),
          {{tr("Client"), 1}, TableColumn::number(tr("Used")), TableColumn::number(tr("By the end"))},
          workspace.navigator()))
{
    m_histogram->setObjectName("quotaHistogram");
    m_table->setEmptyText(tr("Nobody would be refused."));
    addRow({Label::heading(tr("What this would do")), m_basis, nullptr});
    QHBoxLayout *both = rowOf({m_histogram, m_table});
    both->setSpacing(Space::large);
    both->setStretch(0, 4);
    both->setStretch(1, 3);
    body().addWidget(m_sentence);
    body().addLayout(both, 1);

    connect(&workspace.navigator(), &Navigator::outdated, this, &QuotaImpactCard::ask);
    connect(&workspace.draft(), &PolicyDraft::changed, this, &QuotaImpactCard::follow);
    connect(m_histogram, &PeakHistogram::dragged, this, [this](Count value) {
        m_workspace.policy().draftLimits({{m_policy, m_tier, Node::ofInteger(value)}}, "drag");
    });
    connect(m_histogram, &PeakHistogram::dropped, this, [this] { m_workspace.draft().endGesture(); });
}

bool QuotaImpactCard::suits(Workspace &workspace, const std::string &policy)
{
    const Node &applied = workspace.actions().file().document["policies"][policy];
    const Node &drafted = workspace.draft().document()["policies"][policy];
    return applied.find("period") && applied["period"].text == drafted["period"].text &&
           PolicyText::keyOf(applied) == PolicyText::keyOf(drafted);
}

void QuotaImpactCard::showLimit(const std::string &policy, const std::string &tier)
{
    m_tier = tier;
    if (std::exchange(m_policy, policy) != policy) {
        m_forecast = {};
        ask();
    }
    follow();
}

void QuotaImpactCard::showEvent(QShowEvent * /*event*/)
{
    ask();
}

void QuotaImpactCard::ask()
{
    if (!isVisible())
        return;
    const QPointer self(this);
    m_workspace.reports().listClients({.order = ClientQuery::Order::Usage, .count = maxKeys},
                                      [self](const Result<ClientPage> &page) {
                                          if (!self || !page)
                                              return;
                                          self->m_tiers.clear();
                                          for (const ClientSummary &client : page->clients)
                                              self->m_tiers[client.name] = client.tier;
                                          self->follow();
                                      });
    const auto forecast = std::make_shared<Forecast>(Forecast{.policy = m_policy});
    const auto isWanted = [self, forecast] { return self && self->m_policy == forecast->policy; };
    readAllUsage(
        m_workspace.control().usage(), {.policy = m_policy, .byDay = true},
        [isWanted, forecast, now = m_workspace.health().now()](const UsagePage &page) {
            forecast->add(page, now);
            return isWanted() && forecast->keys.size() < maxKeys;
        },
        [self, isWanted, forecast](const Status &read) {
            if (!isWanted())
                return;
            self->m_forecast = read ? std::move(*forecast) : Forecast();
            if (read)
                self->follow();
            else
                self->m_sentence->setText(
                    tr("Usage cannot be read: %1.").arg(Sentence::plain(read.error().message)));
        });
}

void QuotaImpactCard::Forecast::add(const UsagePage &page, WallTime now)
{
    total = page.total;
    const TimeZone zone = TimeZone::named(page.timeZone).value_or(TimeZone());
    for (const UsageRow &row : page.rows) {
        const QuotaCourse course = QuotaCourse::of(row, zone, std::nullopt, now);
        keys.push_back({row.key, row.counted.value_or(row.used), static_cast<Count>(course.expected)});
    }
}

bool QuotaImpactCard::hasThisLimit(const std::string &key) const
{
    const Node &document = m_workspace.draft().document();
    const auto known = m_tiers.find(key);
    const std::string &tier = known == m_tiers.end() ? document["defaultTier"].text : known->second;
    return !document["policies"][m_policy]["overrides"].find(key) &&
           (m_tier.empty() ? !document["tiers"][tier]["limits"].find(m_policy) : tier == m_tier);
}

void QuotaImpactCard::follow()
{
    if (!isVisible() || m_forecast.policy != m_policy)
        return;
    const Node &document = m_workspace.draft().document();
    LimitImpact impact{
        .quota = {.limit = PolicyText::limitFor(document, m_policy, m_tier).integer().value_or(unlimited)},
        .today = Quota{.limit = PolicyText::limitFor(m_workspace.actions().file().document, m_policy, m_tier)
                                    .integer()
                                    .value_or(unlimited)}};
    const Count limit = impact.quota.limit;
    std::size_t spent = 0;
    std::vector<TableRow> rows;
    for (const Forecast::Key &row : m_forecast.keys) {
        if (!hasThisLimit(row.key))
            continue;
        impact.peaks.push_back({row.need, 1});
        const bool isSpent = row.used >= limit;
        spent += isSpent ? 1 : 0;
        if ((isSpent || row.need > limit) && impact.keysRefused++ < Comparison::maxRows)
            rows.push_back({row.key,
                            {m_tiers.contains(row.key) ? TableCell::link({ClientKind::Tenant, row.key})
                                                       : TableCell{Format::foreign(row.key)},
                             {counted(row.used), isSpent ? Tone::Refused : Tone::Plain, isSpent},
                             {counted(row.need)}}});
    }
    std::ranges::sort(impact.peaks, std::greater(), &LimitImpact::Peak::value);

    const QString basis =
        m_forecast.total > m_forecast.keys.size()
            ? tr("by the %1 keys that have used the most in this period").arg(counted(m_forecast.keys.size()))
            : tr("by what was used in this period");
    m_basis->setText(m_tier.empty() ? basis : tr("to the tier %1, %2").arg(Format::name(m_tier), basis));
    m_sentence->setText(
        impact.peaks.empty() ? tr("Nothing has come under this limit in this period.")
        : limit == unlimited
            ? tr("There is no limit here, so nobody is refused. Type a number to see whom that would refuse.")
            : tr("Under %1, %2 clients have nothing left, and %3 more will run out at their pace.")
                  .arg(PolicyText::amount(counted(limit), document["policies"][m_policy]).toHtmlEscaped(),
                       Sentence::strong(
                           tr("%1 of %2").arg(counted(spent), counted(impact.peaks.size())).toStdString()),
                       Sentence::strong(counted(impact.keysRefused - spent).toStdString())));
    for (QWidget *part : QWidgetList{m_histogram, m_table}) {
        QSizePolicy keepsRoom = part->sizePolicy();
        keepsRoom.setRetainSizeWhenHidden(true);
        part->setSizePolicy(keepsRoom);
        part->setVisible(!impact.peaks.empty() && limit != unlimited);
    }
    if (limit != unlimited)
        m_histogram->setImpact(impact, tr("Clients by what they will need. Drag the line."));
    m_table->letRowsMove();
    m_table->setRows(std::move(rows));
}

} // namespace headgate

#include "ui/tuning/limit_tab.h"

#include "core/limits/engine/snapshot.h"
#include "ui/model/workspace.h"
#include "ui/tuning/peak_histogram.h"
#include "ui/widgets/controls.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QSlider>
#include <QTableView>

namespace headgate {
namespace {

constexpr std::size_t maxKeys = 200;
constexpr int sliderSteps = 500;

} // namespace

LimitTab::LimitTab(Workspace &workspace)
    : m_workspace(workspace), m_choice(new QComboBox), m_value(new QDoubleSpinBox),
      m_share(new QDoubleSpinBox), m_slider(new QSlider(Qt::Horizontal)), m_histogram(new PeakHistogram),
      m_effect(paragraph("limitEffect")), m_effectToday(paragraph("limitEffectToday")),
      m_drafted(paragraph("limitDrafted")),
      m_suggest(button("useSuggestion", tr("Suggest"), [this] { m_value->setValue(double(suggestion())); })),
      m_rows(new RowModel<Row>(
          {{tr("Key"), [](const Row &row) { return shown(row.key.key); }},
           {tr("Tenant"), [](const Row &row) { return shown(row.key.tenant); }},
           {tr("Peak"), [](const Row &row) { return counted(row.key.peak); }},
           {tr("Sent"), [](const Row &row) { return counted(row.key.events); }},
           {tr("Refused"), [](const Row &row) { return counted(row.key.refused); }},
           {tr("Today"), [](const Row &row) { return counted(row.refusedToday); }}},
          [](const Row &row) { return row.key.key; }, this))
{
    m_choice->setObjectName("studiedLimit");
    m_choice->setAccessibleName(tr("The limit to tune"));
    m_choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_choice->setMinimumContentsLength(28);
    m_value->setObjectName("limitValue");
    m_value->setAccessibleName(tr("Limit"));
    m_value->setDecimals(0);
    m_value->setRange(0, double(highestLimit));
    m_value->setKeyboardTracking(false);
    m_share->setObjectName("untouchedShare");
    m_share->setAccessibleName(tr("Share of the keys to leave untouched"));
    m_share->setDecimals(1);
    m_share->setRange(1, 100);
    m_share->setValue(99);
    m_share->setSuffix(tr("%"));
    m_slider->setObjectName("limitSlider");
    m_slider->setAccessibleName(tr("Limit, on the histogram's scale"));
    m_slider->setRange(0, sliderSteps);
    m_slider->setSingleStep(5);
    m_slider->setPageStep(50);
    arrange();

    connect(m_choice, &QComboBox::currentIndexChanged, this, [this] { choose(std::nullopt); });
    connect(m_value, &QDoubleSpinBox::valueChanged, this, &LimitTab::showEffect);
    connect(m_share, &QDoubleSpinBox::valueChanged, this, &LimitTab::showSuggestion);
    connect(m_histogram, &PeakHistogram::dragged, this,
            [this](Count limit) { m_value->setValue(double(limit)); });
    connect(m_slider, &QSlider::valueChanged, this, [this](int step) {
        m_value->setValue(double(m_histogram->limitAt(double(step) / sliderSteps)));
    });
    connect(&workspace.draft(), &PolicyDraft::changed, m_drafted, &QLabel::clear);
    setEnabled(false);
}

void LimitTab::arrange()
{
    auto *top = new QHBoxLayout;
    top->addWidget(m_choice, 1);
    top->addWidget(new QLabel(tr("Limit:")));
    top->addWidget(m_value);
    top->addSpacing(16);
    top->addWidget(new QLabel(tr("Leave untouched:")));
    top->addWidget(m_share);
    top->addWidget(m_suggest);
    top->addSpacing(16);
    top->addWidget(button("draftLimit", tr("Put into Draft"), [this] { putIntoDraft(); }));

    auto *chart = new QVBoxLayout;
    chart->addWidget(m_histogram, 1);
    chart->addWidget(m_slider);
    auto *middle = new QHBoxLayout;
    middle->addLayout(chart, 1);
    middle->addWidget(rowTable("keysAbove", tr("Keys that would be refused"), m_rows, {20, 14, 8, 9, 9}), 1);

    auto *layout = new QVBoxLayout(this);
    layout->addLayout(top);
    layout->addLayout(middle, 1);
    layout->addWidget(m_effect);
    layout->addWidget(m_effectToday);
    layout->addWidget(m_drafted);
}

const LimitStudy *LimitTab::study() const
{
    return m_choice->currentIndex() < 0 ? nullptr : &m_limits->study.limits[m_choice->currentIndex()];
}

std::optional<Count> LimitTab::today() const
{
    return study() && std::size_t(m_choice->currentIndex()) < m_limits->running
               ? std::optional(study()->limit())
               : std::nullopt;
}

Count LimitTab::value() const
{
    return static_cast<Count>(m_value->value());
}

Count LimitTab::suggestion() const
{
    return study() ? study()->suggestion(m_share->value() / 100) : 0;
}

void LimitTab::setLimits(std::shared_ptr<const StudiedLimits> limits)
{
    if (limits == m_limits)
        return;
    const QSignalBlocker quiet(m_choice);
    const QString chosen = m_choice->currentText();
    m_choice->clear();
    m_limits = std::move(limits);
    for (const LimitStudy &limit : m_limits->study.limits) {
        const Quota &quota = limit.policy().quota;
        const QString name = limit.tier().empty()
                                 ? shown(limit.policy().name)
                                 : tr("%1, tier %2").arg(shown(limit.policy().name), shown(limit.tier()));
        m_choice->addItem(quota.algorithm == Algorithm::Concurrency
                              ? tr("%1 (at a time)").arg(name)
                              : tr("%1 (per %2)").arg(name, shown(formatDuration(quota.window))));
    }
    const int same = m_choice->findText(chosen);
    const std::vector<LimitStudy> &all = m_limits->study.limits;
    const auto widest =
        std::max_element(all.begin(), all.end(), [](const LimitStudy &a, const LimitStudy &b) {
            return a.peaks().size() < b.peaks().size();
        });
    m_choice->setCurrentIndex(same >= 0 ? same : static_cast<int>(widest - all.begin()));
    choose(same >= 0 ? std::optional(value()) : std::nullopt);
}

void LimitTab::choose(std::optional<Count> kept)
{
    const LimitStudy *limit = study();
    setEnabled(limit != nullptr);
    const std::vector<Count> peaks = limit ? limit->peaks() : std::vector<Count>();
    const std::optional<Count> inForce = today();
    m_keyCount = peaks.size();
    m_histogram->setPeaks(peaks, inForce);
    m_today = inForce ? limit->effectOf(*inForce, maxKeys) : LimitStudy::Effect();
    if (!limit) {
        m_rows->setRows({});
        m_effect->setText(tr("No limit of the policy applies to this traffic."));
        m_effectToday->clear();
        return;
    }
    m_effectToday->setText(
        inForce.value_or(unlimited) == unlimited
            ? tr("Today there is no such limit.")
            : tr("Today's limit of %1 refuses %2, from %3 of the keys.")
                  .arg(counted(limit->limit()), counted(m_today.refused), counted(m_today.keysAbove)));
    const QSignalBlocker quiet(m_value);
    m_value->setValue(double(kept.value_or(limit->limit() == unlimited ? suggestion() : limit->limit())));
    showEffect();
    showSuggestion();
}

void LimitTab::showEffect()
{
    if (!study())
        return;
    const LimitStudy::Effect effect = study()->effectOf(value(), maxKeys);
    // Both lists start at the highest peak, so one is the beginning of the other.
    std::vector<Row> rows(std::max(effect.keys.size(), m_today.keys.size()));
    for (std::size_t i = 0; i < rows.size(); ++i) {
        rows[i].key = i < effect.keys.size() ? effect.keys[i] : m_today.keys[i];
        rows[i].key.refused = i < effect.keys.size() ? effect.keys[i].refused : 0;
        rows[i].refusedToday = i < m_today.keys.size() ? m_today.keys[i].refused : 0;
    }
    QString text = tr("A limit of %1 would refuse %2 of %3, from %4 of %5 keys.")
                       .arg(counted(value()), counted(effect.refused), counted(study()->events()),
                            counted(effect.keysAbove), counted(m_keyCount));
    if (study()->policy().quota.algorithm == Algorithm::Concurrency)
        text += ' ' + tr("It could be fewer, because each refusal leaves room.");
    if (std::max(effect.keysAbove, m_today.keysAbove) > rows.size())
        text += ' ' + tr("The table has the %1 highest peaks.").arg(counted(rows.size()));
    m_effect->setText(text);
    m_rows->setRows(std::move(rows));
    m_histogram->setLimit(value());
    if (m_histogram->limitAt(double(m_slider->value()) / sliderSteps) != value()) {
        const QSignalBlocker quiet(m_slider);
        m_slider->setValue(qRound(m_histogram->placeOf(value()) * sliderSteps));
    }
}

void LimitTab::showSuggestion()
{
    m_suggest->setText(tr("Suggested: %1").arg(counted(suggestion())));
}

void LimitTab::putIntoDraft()
{
    m_value->interpretText();
    const Policy &policy = study()->policy();
    const std::string &tier = study()->tier();
    PolicyDraft &draft = m_workspace.draft();
    Node document = draft.document();
    Node *section = document.find(tier.empty() ? "policies" : "tiers");
    Node *entry = section ? section->find(tier.empty() ? policy.name : tier) : nullptr;
    if (draft.brokenText() || !entry || !document["policies"].find(policy.name)) {
        m_drafted->setText(draft.brokenText() ? tr("The draft's text cannot be read. Mend it first.")
                                              : tr("The draft no longer has this limit."));
        return;
    }
    if (tier.empty()) {
        entry->set("limit", Node::ofInteger(value()));
        // The study scales a stated burst with the limit, so the draft must too.
        if (policy.statesBurst && entry->find("burst") && value() > 0)
            entry->set("burst", Node::ofInteger(quotaWithLimit(policy, value()).burst));
    } else {
        Node limits = (*entry)["limits"];
        limits.set(policy.name, Node::ofInteger(value()));
        entry->set("limits", std::move(limits));
    }
    draft.edit(std::move(document));
    m_drafted->setText(draft.reading()
                           ? tr("The draft has this limit now. Apply it on the Policies page, or shadow it.")
                           : tr("The draft has this limit now, and a mistake: %1")
                                 .arg(shown(draft.reading().error().message)));
}

} // namespace headgate

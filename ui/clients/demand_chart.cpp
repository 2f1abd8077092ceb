#include "ui/clients/demand_chart.h"

#include "ui/events/event_text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

namespace headgate {
namespace {

/// For each step, what came in the window that ends with it, so that it compares with the limit.
template <typename Part>
std::vector<double> perWindow(const ClientReport &report, Duration window, Part part)
{
    const Timeframe &frame = report.frame;
    const double stepsInWindow = std::chrono::duration<double>(window) / frame.step;
    std::vector<double> values(frame.steps());
    for (std::size_t step = 0; step < std::min(values.size(), report.demand.size()); ++step) {
        for (std::size_t back = 0; back <= step && static_cast<double>(back) < stepsInWindow; ++back)
            values[step] += static_cast<double>(part(report.demand[step - back])) *
                            std::min(1.0, stepsInWindow - static_cast<double>(back));
    }
    return values;
}

} // namespace

DemandChart::DemandChart(TimeSelection &time)
    : m_title(Label::heading({})), m_note(Label::note()),
      m_wouldRefuse(Label::swatch(tr("Would refuse"), Tone::Warning)),
      m_chart(new TimeChart("demandChart", tr("Demand against the limit"), TimeChart::Kind::Bars, time))
{
    Label *allowed = Label::swatch(tr("Allowed"), Tone::Allowed);
    Label *refused = Label::swatch(tr("Refused"), Tone::Refused);
    for (Label *swatch : {allowed, m_wouldRefuse, refused})
        swatch->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Preferred);
    addRow({m_title, m_note, nullptr, allowed, m_wouldRefuse, refused});
    body().addWidget(m_chart, 1);
}

void DemandChart::setReport(const ClientReport &report, const ClientLimit &limit)
{
    ChartContent content{.frame = report.frame,
                         .marks = EventText::marksOf(report.changes),
                         .emptyText = tr("Nothing was asked of it in this range.")};
    const bool isHeld = limit.algorithm == "concurrency";
    // A quota has a chart of its own, and its limit would dwarf the demand of any range.
    const bool isQuota = limit.periodEnd.has_value();
    const Duration window = limit.window > 0s && !isQuota ? limit.window : report.frame.step;
    const auto allowed = [&](const Demand &step) {
        return isHeld && limit.limit
                   ? static_cast<double>(step.peak) * static_cast<double>(limit.capacity) / 100
                   : static_cast<double>(step.cost - step.wouldRefuseCost);
    };
    content.layers = {
        {tr("Allowed"), Tone::Allowed, perWindow(report, window, allowed)},
        {tr("Would refuse"), Tone::Warning, perWindow(report, window, std::mem_fn(&Demand::wouldRefuseCost))},
        {tr("Refused"), Tone::Refused, perWindow(report, window, std::mem_fn(&Demand::refusedCost))}};
    if (limit.limit && !isQuota) {
        content.limit = static_cast<double>(*limit.limit);
        content.limitText = Format::perWindow(counted(*limit.limit), limit.window);
    }
    m_title->setText(limit.policy.empty() ? tr("Demand against the limit")
                                          : (isQuota ? tr("%1: demand") : tr("%1: demand against the limit"))
                                                .arg(Format::name(limit.policy)));
    m_note->setText(window > report.frame.to - report.frame.from ? tr("summed from the start of this range")
                                                                 : QString());
    m_note->setVisible(!m_note->text().isEmpty());
    m_wouldRefuse->setVisible(limit.isShadow || limit.counts.wouldRefuse > 0);
    m_chart->setContent(std::move(content));
}

} // namespace headgate

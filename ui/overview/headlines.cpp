#include "ui/overview/headlines.h"

#include "ui/widgets/card.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"
#include "ui/widgets/sparkline.h"

#include <span>

namespace headgate {
namespace {

enum Measure { Requests, Refused, Sockets, Latency, Errors, MeasureCount };

/// Of steps that follow each other.
TrafficStep sumOf(std::span<const TrafficStep> steps)
{
    TrafficStep sum;
    for (const TrafficStep &step : steps) {
        const Duration served = sum.served + step.served;
        const std::int64_t sockets = std::max(sum.openSockets, step.openSockets);
        sum += step;
        sum.served = served;
        sum.openSockets = sockets;
    }
    return sum;
}

std::uint64_t requestsIn(const TrafficStep &step)
{
    return std::max(step.allowed + step.refused, step.messages) - step.messages;
}

std::optional<Duration> latencyIn(const TrafficStep &step, double quantile)
{
    return AnswerCounts{.latency = step.latency}.latencyAt(quantile);
}

double valueOf(Measure measure, const TrafficStep &step, bool onlyWatches)
{
    switch (measure) {
    case Requests:
        return perSecond(requestsIn(step), step.served);
    case Refused:
        return perSecond(onlyWatches ? step.wouldRefuse : step.refused, step.served);
    case Sockets:
        return static_cast<double>(step.openSockets);
    case Latency:
        return static_cast<double>(latencyIn(step, 0.95).value_or(0s).count());
    default:
        return percentOf(step.failed, step.answered + step.failed);
    }
}

std::vector<double> courseOf(Measure measure, std::span<const TrafficStep> steps, bool onlyWatches)
{
    constexpr std::size_t stepsInPoint = 2;
    std::vector<double> values;
    for (std::size_t i = 0; i < steps.size(); i += stepsInPoint) {
        const TrafficStep sum = sumOf(steps.subspan(i, std::min(stepsInPoint, steps.size() - i)));
        if (sum.served >= 1s || (!values.empty() && i + stepsInPoint < steps.size()))
            values.push_back(valueOf(measure, sum, onlyWatches));
    }
    return values;
}

} // namespace

Headlines::Headlines()
{
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(Space::medium);
    for (int measure = 0; measure < MeasureCount; ++measure) {
        const Tile &tile = m_tiles.emplace_back(
            Tile{Label::note(), Label::heading("–", Theme::Size::Large), Label::note(), new Sparkline});
        tile.figure->setObjectName("figure" + QString::number(measure));
        auto *card = new Card;
        card->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        card->body().setSpacing(1);
        card->body().addWidget(tile.caption);
        // Fixed shares, so that a new number lays nothing out anew.
        for (Label *label : {tile.caption, tile.figure, tile.note})
            label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        auto *middle = new QHBoxLayout;
        middle->addWidget(tile.figure, 3);
        middle->addWidget(tile.course, 2);
        card->body().addLayout(middle);
        card->body().addWidget(tile.note);
        row->addWidget(card, 1);
    }
}

void Headlines::setReports(const TrafficReport &range, const TrafficReport *latest)
{
    const TrafficStep whole = sumOf(range.steps);
    const TrafficStep now = latest ? sumOf(latest->steps) : whole;
    const bool onlyWatches = now.refused == 0 && now.wouldRefuse > 0;
    const std::uint64_t refused = onlyWatches ? now.wouldRefuse : now.refused;
    const QString refusals = onlyWatches ? tr("Would refuse") : tr("Refused");
    const QString average = latest ? QString("%1") : tr("%1, average");

    const QStringList captions{average.arg(tr("Requests")), average.arg(refusals),
                               latest ? tr("Open WebSockets") : tr("Most WebSockets open"),
                               tr("Upstream p95"), tr("Upstream errors")};
    const QStringList figures{
        Format::rate(valueOf(Requests, now, onlyWatches)), Format::rate(valueOf(Refused, now, onlyWatches)),
        counted(now.openSockets), Format::latency(latencyIn(now, 0.95)),
        now.answered + now.failed > 0 ? Format::percent(valueOf(Errors, now, onlyWatches)) : "–"};
    const QStringList notes{
        tr("%1 in this range").arg(counted(requestsIn(whole))),
        tr("%1 of all traffic").arg(Format::percent(percentOf(refused, now.allowed + now.refused))),
        tr("%1 messages a second").arg(Format::number(perSecond(now.messages, now.served))),
        latencyIn(now, 0.5) ? tr("median %1").arg(Format::latency(latencyIn(now, 0.5)))
                            : tr("nothing was answered"),
        tr("5xx and no response")};
    for (int measure = 0; measure < MeasureCount; ++measure) {
        const Tone tone = measure == Refused && refused > 0 ? (onlyWatches ? Tone::Warning : Tone::Refused)
                          : measure == Errors && now.failed > 0 ? Tone::Fault
                                                                : Tone::Plain;
        const Tile &tile = m_tiles[measure];
        tile.caption->setText(captions[measure]);
        tile.figure->say(now.served > 0s ? figures[measure] : "–", tone);
        tile.note->setText(notes[measure]);
        tile.course->setValues(courseOf(Measure(measure), range.steps, onlyWatches),
                               tone == Tone::Plain ? Tone::Accent : tone);
    }
}

} // namespace headgate

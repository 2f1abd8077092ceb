// Events in words, wherever they stand.
#pragma once

#include "core/observe/telemetry/event_report.h"
#include "ui/widgets/cell_model.h"
#include "ui/widgets/time_chart.h"

#include <QCoreApplication>

namespace headgate {

class EventText {
    Q_DECLARE_TR_FUNCTIONS(EventText)

public:
    [[nodiscard]] static QString kind(Event::Kind kind);
    [[nodiscard]] static Tone toneOf(Event::Kind kind);
    /// The code that the client got, or else the kind.
    [[nodiscard]] static TableCell chip(const Event &event);
    /// The client that it is about. Its name is empty if there is none.
    [[nodiscard]] static ClientId clientOf(const Event &event);
    /// That client as a link, or else what stands in its place.
    [[nodiscard]] static TableCell who(const Event &event);
    /// What happened, and to a socket whether it closed.
    [[nodiscard]] static QString title(const Event &event);
    /// Empty for plain HTTP/1.
    [[nodiscard]] static QString protocol(const Event &event);
    /// The request, the message or the change.
    [[nodiscard]] static QString what(const EventRow &row);
    [[nodiscard]] static QString why(const Event &event);
    /// As markup for a `Sentence`.
    [[nodiscard]] static QString sentence(const EventRow &row);
    [[nodiscard]] static QString source(LimitSource source, std::string_view tier);
    [[nodiscard]] static std::vector<ChartContent::Mark> marksOf(const std::vector<Event> &changes);
    /// It stays the same while repeats are added to the row.
    [[nodiscard]] static std::string idOf(const EventRow &row, const Timeframe &frame);

private:
    [[nodiscard]] static QString change(const Event &event);
    [[nodiscard]] static QString limitSentence(const Event &event, const QString &who);
};

/// The filter's term for all events of a client.
[[nodiscard]] QString termOf(const ClientId &client);

} // namespace headgate

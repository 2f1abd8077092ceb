// Questions about a gateway's clients, traffic and events.
#pragma once

#include "core/manage/control/callback.h"
#include "core/observe/telemetry/attention.h"
#include "core/observe/telemetry/event_report.h"
#include "core/observe/telemetry/traffic_report.h"
#include "core/observe/telemetry/usage.h"

namespace headgate {

class Reports {
public:
    virtual ~Reports() = default;

    virtual void readAttention(Callback<Attention> done) = 0;
    virtual void readTraffic(const TimeRange &range, Callback<TrafficReport> done) = 0;
    virtual void readAnswers(const TimeRange &range, Callback<AnswerReport> done) = 0;
    virtual void listClients(const ClientQuery &query, Callback<ClientPage> done) = 0;
    virtual void readClient(const ClientReportQuery &query, Callback<ClientReport> done) = 0;
    /// The single counters that are in use.
    virtual void listKeys(const KeyQuery &query, Callback<KeyPage> done) = 0;
    /// One by one, the newest first.
    virtual void listEvents(const EventQuery &query, Callback<std::vector<Event>> done) = 0;
    virtual void searchEvents(const EventSearch &search, Callback<EventReport> done) = 0;
};

} // namespace headgate

#include "core/observe/metrics/metrics.h"

#include "core/base/text.h"

namespace headgate {
namespace {

constexpr std::string_view overflowLabel = "(other)";

std::string label(std::string_view name, std::string_view value)
{
    std::string printable;
    appendPrintable(printable, value);
    std::string out = concat(name, "=\"");
    for (const char c : printable)
        append(out, c == '"' || c == '\\' ? "\\" : "", c);
    return out + '"';
}

std::string_view bounded(std::set<std::string> &known, const std::string &value, std::size_t max)
{
    if (value.empty())
        return {};
    if (known.size() >= max && !known.contains(value))
        return overflowLabel;
    return *known.insert(value).first;
}

/// A peer may close with any code from 3000 up (RFC 6455, 7.4.2).
bool hasPeersCode(const EventCount &events)
{
    return events.kind == Event::Kind::Closed && events.code >= 3000;
}

/// Writes one metric: its heading, and then its samples.
class Family {
public:
    Family(std::string &out, std::string_view name, std::string_view type, std::string_view help)
        : m_out(out), m_name(concat("headgate_", name))
    {
        append(m_out, "# HELP ", m_name, ' ', help, "\n# TYPE ", m_name, ' ', type, '\n');
    }

    Family &sample(const auto &value, std::string_view suffix = {})
    {
        append(m_out, m_name, suffix, ' ', value, '\n');
        return *this;
    }

    Family &labelled(std::string_view labels, std::uint64_t value)
    {
        return sample(value, concat('{', labels, '}'));
    }

    /// A sample for each value of the enum, of which the current one is 1.
    void oneOf(std::string_view name, auto current)
    {
        const auto names = namesOf(current);
        for (const std::string_view each : names)
            labelled(label(name, each), each == names.at(static_cast<std::size_t>(current)) ? 1 : 0);
    }

private:
    std::string &m_out;
    std::string m_name;
};

} // namespace

Metrics::Metrics(Monitoring &gateway)
{
    connect(&gateway, &Monitoring::activityReported, this, &Metrics::add);
    connect(&gateway, &Monitoring::statusChanged, this, &Metrics::setStatus);
}

void Metrics::add(const Activity &activity)
{
    m_counts += activity.counts;
    m_openConnections = activity.openConnections;
    m_openSockets = activity.openSockets;
    m_bufferedBytes = activity.bufferedBytes;
    m_webhooksWaiting = activity.webhooksWaiting;
    m_droppedHistoryWrites += activity.droppedHistoryWrites;
    m_eventsLeftOut += activity.eventsLeftOut;
    for (const EventCount &events : activity.eventCounts) {
        const std::string_view kind = namesOf(events.kind).at(static_cast<std::size_t>(events.kind));
        const std::string_view code =
            hasPeersCode(events) ? overflowLabel : bounded(m_codes, concat(events.code), maxCodes);
        const std::string_view policy = bounded(m_policies, events.policy, maxPolicies);
        m_eventsByLabels[concat(label("kind", kind), ',', label("code", code), ',',
                                label("policy", policy))] += events.count;
    }
}

void Metrics::setStatus(const GatewayStatus &status)
{
    m_status = status;
    if (status.state == GatewayStatus::State::Stopped)
        m_openConnections = m_openSockets = 0;
}

std::string Metrics::text() const
{
    std::string out;
    Family(out, "state", "gauge", "1 for the state that the gateway is in.").oneOf("state", m_status.state);
    Family(out, "decisions_total", "counter", "Requests and WebSocket messages that the policy decided on.")
        .labelled(label("verdict", "allowed"), m_counts.allowed)
        .labelled(label("verdict", "refused"), m_counts.refused);

    Family events(out, "events_total", "counter",
                  "Events, by kind, the code that the client got, and policy.");
    for (const auto &[labels, count] : m_eventsByLabels)
        events.labelled(labels, count);
    Family(out, "events_left_out_total", "counter", "Events of a flood that were counted but not listed.")
        .sample(m_eventsLeftOut);

    Family(out, "open_connections", "gauge", "Client connections, WebSockets included.")
        .sample(m_openConnections);
    Family(out, "open_websockets", "gauge", "Client connections that are WebSockets.").sample(m_openSockets);
    Family(out, "buffered_bytes", "gauge", "Messages and bodies that are held, of limits.bufferedBytes.")
        .sample(m_bufferedBytes);
    Family(out, "webhooks_waiting", "gauge", "Alerts that the webhook has not taken yet.")
        .sample(m_webhooksWaiting);

    Family(out, "upstream_response_seconds", "summary", "Time until the head of an upstream's answer.")
        .sample(formatNumber(std::chrono::duration<double>(m_counts.upstreamTime).count()), "_sum")
        .sample(m_counts.upstreamAnswers, "_count");
    Family(out, "upstream_faults_total", "counter",
           "Times that an upstream was unreachable, slow or broke off.")
        .sample(m_counts.upstreamFaults);

    Family(out, "store_health", "gauge", "1 for the health of the store of counters.")
        .oneOf("health", m_status.storeHealth);
    Family fault(out, "store_fault_info", "gauge", "1 while the store is faulty, with the cause.");
    if (m_status.storeHealth == GatewayStatus::StoreHealth::Faulty)
        fault.labelled(label("cause", m_status.storeDetail), 1);
    Family(out, "saving_failing", "gauge",
           "1 while counters cannot be saved, or after their file was found damaged.")
        .sample(m_status.savingFault.empty() ? 0 : 1);
    Family(out, "store_faults_total", "counter", "Decisions that the store did not answer.")
        .sample(m_counts.storeFaults);
    Family(out, "store_retries_total", "counter", "Calls to the store that were tried again.")
        .sample(m_counts.storeRetries);
    Family(out, "history_dropped_writes_total", "counter",
           "Writes that history dropped while its file was behind.")
        .sample(m_droppedHistoryWrites);
    return out;
}

} // namespace headgate

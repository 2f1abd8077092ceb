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

Timings &timingsOf(std::map<std::string, Timings> &all, const std::string &labels,
                   const std::string &otherwise, std::size_t max)
{
    return all[all.size() >= max && !all.contains(labels) ? otherwise : labels];
}

std::string secondsOf(Duration time)
{
    return formatNumber(std::chrono::duration<double>(time).count());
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

    void byStatusClass(const std::map<std::string, Timings> &all)
    {
        for (const auto &[labels, timings] : all) {
            for (std::size_t digit = 0; digit < timings.byStatusClass.size(); ++digit) {
                // A series that begins at 0 shows its first error in a rate.
                if (const std::uint64_t count = timings.byStatusClass.at(digit); count > 0 || digit >= 4)
                    labelled(concat(labels, ',', label("status", digit == 0 ? "none" : concat(digit, "xx"))),
                             count);
            }
        }
    }

    void histograms(const std::map<std::string, Timings> &all)
    {
        for (const auto &[labels, timings] : all) {
            std::uint64_t count = 0;
            for (std::size_t bin = 0; bin < timings.bins.size(); ++bin) {
                const std::string bound =
                    bin < Timings::bounds.size() ? secondsOf(Timings::bounds.at(bin)) : "+Inf";
                sample(count += timings.bins.at(bin),
                       concat("_bucket{", labels, ',', label("le", bound), '}'));
            }
            sample(secondsOf(timings.sum), concat("_sum{", labels, '}'))
                .sample(count, concat("_count{", labels, '}'));
        }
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
    m_droppedLogLines += activity.droppedLogLines;
    for (const RequestCounts &counts : activity.requests) {
        const std::string upstream = label("upstream", counts.upstream);
        const std::string otherUpstream = label("upstream", overflowLabel);
        timingsOf(m_requests, concat(label("route", counts.route), ',', upstream),
                  concat(label("route", overflowLabel), ',', otherUpstream), maxRoutes) += counts.requests;
        if (!counts.upstream.empty())
            timingsOf(m_calls, upstream, otherUpstream, maxUpstreams) += counts.calls;
    }
    m_addresses = activity.addresses;
    for (auto &[labels, waits] : m_waits)
        waits.waiting = 0;
    for (const auto &[waits, times] : activity.waits) {
        const std::string policy = label("policy", bounded(m_policies, waits.policy, maxPolicies));
        m_waits[policy] += waits;
        m_waitTimes[policy] += times;
    }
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

void Metrics::appendAddresses(std::string &out) const
{
    const auto family = [&](std::string_view name, std::string_view type, std::string_view help,
                            auto valueOf) {
        Family samples(out, concat("upstream_address_", name), type, help);
        for (const AddressHealth &each : m_addresses)
            samples.labelled(concat(label("upstream", each.upstream), ',', label("address", each.address)),
                             std::invoke(valueOf, each));
    };
    family("out", "gauge", "1 while an address is taken out of its upstream.",
           [](const AddressHealth &each) { return each.state == AddressHealth::State::Out ? 1 : 0; });
    family("busy", "gauge", "Calls under way at an address, and its WebSockets.", &AddressHealth::busy);
    family("calls_total", "counter", "Calls that an address was chosen for.", &AddressHealth::calls);
    family("failures_total", "counter",
           "Calls that got no response from an address, even if another gave one.", &AddressHealth::failures);
}

void Metrics::appendWaits(std::string &out) const
{
    Family waiting(out, "waiting_requests", "gauge", "Requests that wait in a queue, or by delayAfter.");
    for (const auto &[labels, waits] : m_waits)
        waiting.labelled(labels, waits.waiting);
    Family ended(out, "waits_total", "counter", "Waits that have ended, by how.");
    for (const auto &[labels, waits] : m_waits) {
        for (const auto &[ending, count] :
             {std::pair("served", waits.served), {"refused", waits.refused}, {"left", waits.left}})
            ended.labelled(concat(labels, ',', label("ending", ending)), count);
    }
    Family(out, "wait_seconds", "histogram", "How long the requests waited that were then served.")
        .histograms(m_waitTimes);
}

std::string Metrics::text() const
{
    std::string out;
    Family(out, "state", "gauge", "1 for the state that the gateway is in.").oneOf("state", m_status.state);
    Family(out, "decisions_total", "counter", "Requests and WebSocket messages that the policy decided on.")
        .labelled(label("verdict", "allowed"), m_counts.allowed)
        .labelled(label("verdict", "refused"), m_counts.refused);

    Family(out, "requests_total", "counter",
           "Requests that have ended, by the class of the status that the client got.")
        .byStatusClass(m_requests);
    Family(out, "request_duration_seconds", "histogram",
           "Time from the headers of a request to the end of its response.")
        .histograms(m_requests);
    Family(out, "upstream_requests_total", "counter",
           "Calls of an upstream that have ended, by the class of its status.")
        .byStatusClass(m_calls);
    Family(out, "upstream_latency_seconds", "histogram",
           "Time until the headers of an upstream's response, by upstream.")
        .histograms(m_calls);
    appendAddresses(out);
    appendWaits(out);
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

    Family(out, "upstream_response_seconds", "summary", "Time until the headers of an upstream's response.")
        .sample(secondsOf(m_counts.upstreamTime), "_sum")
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
    Family(out, "access_log_dropped_lines_total", "counter",
           "Lines that the access log dropped, since its file was full or slow.")
        .sample(m_droppedLogLines);
    Family(out, "reload_failing", "gauge", "1 if the last reload has changed nothing.")
        .sample(m_status.reloadFault.empty() ? 0 : 1);
    Family(out, "restart_needed", "gauge", "1 if a setting has changed that only a start can change.")
        .sample(m_status.restartNeeded.empty() ? 0 : 1);
    Family expiry(out, "certificate_expiry_timestamp_seconds", "gauge",
                  "When each certificate that a listener serves expires.");
    for (const ListenerStatus &listener : m_status.listeners) {
        for (const CertificateFacts &certificate : listener.certificates)
            expiry.sample(
                certificate.validUntil.time_since_epoch() / 1s,
                concat('{', label("listener", listener.url), ',', label("file", certificate.file), '}'));
    }
    return out;
}

} // namespace headgate

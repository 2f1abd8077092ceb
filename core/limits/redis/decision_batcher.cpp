#include "core/limits/redis/decision_batcher.h"

#include "core/base/text.h"
#include "core/limits/limiter/seeded_hash.h"

#include <boost/unordered/unordered_flat_map.hpp>

namespace headgate {
namespace {

/// Redis serves nobody else during a call, which this keeps to about a millisecond.
constexpr std::size_t decisionsInBatch = 256;
constexpr char failedDecision = '\xff';

} // namespace

/// Arguments of a command, of which none stands twice.
class DistinctArguments {
public:
    /// Where `text` stands among them, from 0.
    std::uint32_t add(const std::string &text)
    {
        const auto [found, isNew] = m_places.try_emplace(text, m_places.size());
        if (isNew)
            appendArgument(m_written, text);
        return found->second;
    }
    [[nodiscard]] std::size_t size() const { return m_places.size(); }
    [[nodiscard]] const std::string &written() const { return m_written; }

private:
    boost::unordered_flat_map<std::string, std::uint32_t, SeededHash> m_places;
    std::string m_written;
};

/// The arguments of one call, as decide.lua reads them, and who waits for it.
class DecisionBatcher::Batch {
public:
    explicit Batch(std::string firstKey) : m_firstKey(std::move(firstKey)) {}

    void add(const MeterCall &call, std::unique_ptr<Asker> asker)
    {
        appendPlace(m_order, placeOfFirstTerms + m_terms.add(call.terms()));
        for (const std::string &key : call.keys())
            appendPlace(m_order, 1 + m_keys.add(key));
        for (const std::string &lease : call.leases())
            appendArgument(m_leases, lease);
        m_leaseCount += call.leases().size();
        m_waiting.push_back({std::move(asker), call.answerSize()});
    }

    [[nodiscard]] bool isFull() const { return m_waiting.size() >= decisionsInBatch; }
    [[nodiscard]] const std::string &firstKey() const { return m_firstKey; }
    [[nodiscard]] std::size_t argumentCount() const
    {
        return m_keys.size() + placeOfFirstTerms + m_terms.size() + m_leaseCount;
    }

    [[nodiscard]] std::string arguments() const
    {
        std::string all;
        appendArgument(all, concat(m_keys.size()));
        all += m_keys.written();
        appendArgument(all, "decide");
        appendArgument(all, m_order);
        appendArgument(all, concat(placeOfFirstTerms + m_terms.size()));
        append(all, m_terms.written(), m_leases);
        return all;
    }

    void onReply(RedisClient &client, const Result<std::string_view> &reply)
    {
        std::string_view answers = reply ? *reply : "";
        for (const Waiting &each : m_waiting) {
            const Result<std::string_view> answer = reply ? take(answers, each.answerSize) : reply;
            each.asker->onReply(reply && !answer
                                    ? client.noteError(client.groupOf(m_firstKey), answer.error().message)
                                    : answer);
        }
    }

    void onUnsent(const Error &fault)
    {
        for (const Waiting &each : m_waiting)
            each.asker->onUnsent(fault);
    }

    void onLateReply(std::string_view answers)
    {
        for (const Waiting &each : m_waiting) {
            if (const Result<std::string_view> answer = take(answers, each.answerSize))
                each.asker->onLateReply(*answer);
        }
    }

private:
    static constexpr std::uint32_t placeOfFirstTerms = 4;

    struct Waiting {
        std::unique_ptr<Asker> asker;
        std::size_t answerSize;
    };

    static Result<std::string_view> take(std::string_view &answers, std::size_t size)
    {
        if (answers.starts_with(failedDecision))
            return Error{std::string(takeUntil(answers, '\0').substr(1))};
        const std::string_view answer = answers.substr(0, size);
        answers.remove_prefix(answer.size());
        return answer;
    }

    std::string m_firstKey;
    DistinctArguments m_keys;
    DistinctArguments m_terms;
    std::string m_order;
    std::string m_leases;
    std::size_t m_leaseCount = 0;
    std::vector<Waiting> m_waiting;
};

DecisionBatcher::DecisionBatcher(EventLoop &loop, RedisClient &client) : Task(loop), m_client(client)
{
    m_patience.setSingleShot(true);
    m_patience.setTimerType(Qt::PreciseTimer);
    m_patience.callOnTimeout([this] { sendAll(); });
}

DecisionBatcher::~DecisionBatcher() = default;

void DecisionBatcher::add(const MeterCall &call, std::unique_ptr<Asker> asker)
{
    std::shared_ptr<Batch> &batch = m_open[m_client.isCluster() ? call.keys() : MeterCall::Texts()];
    if (batch && batch->isFull())
        m_full.push_back(std::exchange(batch, nullptr));
    if (!batch)
        batch = std::make_shared<Batch>(call.keys().front());
    batch->add(call, std::move(asker));
    schedule();
}

void DecisionBatcher::run()
{
    if (m_callsUnderWay == 0 || !m_full.empty() || m_client.isCluster())
        sendAll();
    else if (!m_open.empty() && !m_patience.isActive())
        m_patience.start(1ms);
}

void DecisionBatcher::onRetired()
{
    m_patience.stop();
    m_open.clear();
    m_full.clear();
}

void DecisionBatcher::sendAll()
{
    m_patience.stop();
    std::vector<std::shared_ptr<Batch>> batches = std::exchange(m_full, {});
    for (auto &[keys, batch] : std::exchange(m_open, {}))
        batches.push_back(std::move(batch));
    for (const std::shared_ptr<Batch> &batch : batches)
        send(batch);
}

void DecisionBatcher::send(const std::shared_ptr<Batch> &batch)
{
    if (const std::optional<Error> fault = m_client.knownFault(batch->firstKey()))
        return batch->onUnsent(*fault);
    ++m_callsUnderWay;
    m_client.run(
        meterScript(), batch->firstKey(), batch->arguments(), batch->argumentCount(),
        [this, batch](const Result<std::string_view> &reply) {
            --m_callsUnderWay;
            schedule();
            batch->onReply(m_client, reply);
        },
        [batch](std::string_view answers) { batch->onLateReply(answers); });
}

} // namespace headgate

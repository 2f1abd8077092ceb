#include "core/manage/runtime/ban_keeper.h"

#include "core/config/document/rejection.h"
#include "core/limits/actions/model/key_action.h"
#include "core/limits/engine/key_label.h"
#include "core/limits/redis/redis_reports.h"
#include "core/manage/runtime/change_events.h"
#include "core/manage/runtime/monitor.h"
#include "core/manage/runtime/serving.h"

namespace headgate {

namespace {

/// Keeps one page of any number of bans.
class Listing {
public:
    Listing(BanQuery query, Callback<BanPage> done) : m_query(std::move(query)), m_done(std::move(done)) {}

    void add(BanRow row)
    {
        ++m_page.total;
        m_page.bans.push_back(std::move(row));
        if (m_page.bans.size() >= 2 * wanted() + 1000)
            keepWanted();
    }

    void expectSource() { ++m_openSources; }

    void endSource(const Status &read)
    {
        m_status = m_status ? read : m_status;
        if (--m_openSources > 0)
            return;
        keepWanted();
        m_page.bans.erase(m_page.bans.begin(),
                          m_page.bans.begin() +
                              std::min<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(m_query.offset),
                                                       std::ssize(m_page.bans)));
        m_done(m_status ? Result<BanPage>(std::move(m_page)) : m_status.error());
    }

private:
    [[nodiscard]] std::size_t wanted() const { return m_query.offset + m_query.count; }

    void keepWanted()
    {
        std::vector<BanRow> &bans = m_page.bans;
        const auto end = bans.begin() + static_cast<std::ptrdiff_t>(std::min(wanted(), bans.size()));
        std::partial_sort(bans.begin(), end, bans.end(), [](const BanRow &a, const BanRow &b) {
            return std::tie(b.until, a.policy, a.key) < std::tie(a.until, b.policy, b.key);
        });
        bans.erase(end, bans.end());
    }

    BanQuery m_query;
    Callback<BanPage> m_done;
    BanPage m_page;
    Status m_status = success;
    int m_openSources = 1;
};

Result<const Policy *> policyWithBans(const PolicyFile &file, const std::string &name)
{
    std::vector<std::string> names;
    for (const Policy &policy : file.policies) {
        if (policy.ban && policy.name == name)
            return &policy;
        if (policy.ban)
            names.push_back(policy.name);
    }
    return Error{.message =
                     concat("no policy named ", inQuotes(name), " bans anyone", didYouMean(name, names)),
                 .field = "policy"};
}

} // namespace

void BanKeeper::listBans(const BanQuery &query, Callback<BanPage> done)
{
    constexpr std::size_t maxOffset = 100'000;
    Serving *serving = m_monitor.serving();
    if (!serving)
        return done(notRunning());
    const PolicyFile &file = serving->snapshot()->file();
    if (const auto named = policyWithBans(file, query.policy); !named && !query.policy.empty())
        return done(named.error());
    if (query.offset > maxOffset)
        return done(
            Error{.message = concat(R"("offset" must be at most )", maxOffset, ": search for the others"),
                  .field = "offset"});

    Stores &stores = serving->stores();
    const auto listing = std::make_shared<Listing>(query, answeredEvenIfDropped(std::move(done)));
    for (const Policy &policy : file.policies) {
        if (!policy.ban || (!query.policy.empty() && policy.name != query.policy))
            continue;
        const OnBan take = [listing, &clock = m_clock, name = policy.name, isShadow = policy.shadow,
                            search = query.search, meant = labelFor(query.search, policy, file)](
                               const std::string &key, Duration left, int number) {
            if (key == meant || holdsIgnoringCase(key, search))
                listing->add({{name, key},
                              std::chrono::round<std::chrono::seconds>(clock.wallTime() + left),
                              number,
                              isShadow});
        };
        const std::uint64_t space = serving->snapshot()->spaceOf(policy);
        RedisClient *redis = stores.clientFor(policy.scope);
        // What this node has banned by itself, while Redis was away, holds only while that is so again.
        if (!redis || (policy.onStoreFault == OnFault::Local && !stores.health().value_or(success))) {
            stores.memory().listBans(space, m_clock.now(), take);
            continue;
        }
        listing->expectSource();
        readSharedBans(*redis, stores.prefix(), {.space = space, .now = stores.statedTime(m_clock.now())},
                       take, [listing](const Status &read) { listing->endSource(read); });
    }
    listing->endSource(success);
}

void BanKeeper::liftBan(const BannedKey &ban, const Author &author, Done done)
{
    Serving *serving = m_monitor.serving();
    if (!serving)
        return done(notRunning());
    const std::shared_ptr<const Snapshot> snapshot = serving->snapshot();
    const Result<const Policy *> policy = policyWithBans(snapshot->file(), ban.policy);
    if (!policy)
        return done(policy.error());
    const Charge look = snapshot->lookAt(**policy, labelFor(ban.key, **policy, snapshot->file()),
                                         (*policy)->quota, {}, m_clock.wallTime());

    Stores &stores = serving->stores();
    const auto wasBanned = std::make_shared<bool>(stores.memory().liftBan(look.counter, m_clock.now()));
    const auto finish = [this, serving, snapshot, look, wasBanned, author, name = ban.policy,
                         done = answeredEvenIfDropped(std::move(done))](const Status &lifted) {
        if (!*wasBanned)
            return done(lifted ? Error{.message = BannedKey::notBanned, .field = "key"} : lifted.error());
        serving->stores().forgetRefusals();
        // Or its next refusal would ban it again at once. A quota's count is the customer's bill.
        if (look.quota.algorithm < Algorithm::Concurrency)
            serving->stores().store().forget(look);
        serving->usage().reread(look.counter, m_clock.now());
        Event event = actionEvent(Event::Kind::Lifted,
                                  {.kind = KeyAction::Kind::Reset, .policy = name, .key = look.counter.key},
                                  snapshot->file(), author);
        event.action.clear();
        event.cause = "lifted the ban of " + event.key;
        m_monitor.record(std::move(event));
        done(success);
    };
    RedisClient *redis = stores.clientFor((*policy)->scope);
    if (!redis)
        return finish(success);
    readSharedBans(
        *redis, stores.prefix(),
        {look.counter.space, look.counter.key, true, stores.statedTime(m_clock.now())},
        [wasBanned](const auto &.../*ban*/) { *wasBanned = true; }, finish);
}

} // namespace headgate

#include "core/manage/runtime/api_key_keeper.h"

#include "core/base/digest.h"
#include "core/limits/engine/key_label.h"
#include "core/manage/runtime/api_key_plan.h"
#include "core/manage/runtime/change_events.h"

#include <QRandomGenerator>

#include <algorithm>
#include <utility>

namespace headgate {
namespace {

std::string newSecret()
{
    std::array<quint32, 6> random{};
    QRandomGenerator::system()->generate(random.begin(), random.end());
    return "hg_" + toHex({reinterpret_cast<const char *>(random.data()), sizeof random});
}

std::optional<ApiKeyTable::Digest> digestIn(const std::string &hex)
{
    const QByteArray bytes = QByteArray::fromHex(QByteArray::fromStdString(hex));
    ApiKeyTable::Digest digest{};
    if (std::cmp_not_equal(bytes.size(), digest.size()) || hex.size() != 2 * digest.size())
        return std::nullopt;
    std::copy(bytes.begin(), bytes.end(), digest.begin());
    return digest;
}

Node claimsOf(const ApiKey &key)
{
    Node claims = Node::ofMap({{"tenant", Node::ofText(key.tenant)}, {"apiKey", Node::ofText(key.id)}});
    for (const auto &[name, value] : key.claims)
        claims.set(name, Node::ofText(value));
    return claims;
}

} // namespace

ApiKeyKeeper::ApiKeyKeeper(const Clock &clock, const std::string &stateFolder, Monitor &monitor)
    : m_clock(clock), m_monitor(monitor),
      m_book(clock, stateFolder, "api-keys",
             {[this](const std::string & /*id*/, const Node &stored) { return take(stored); },
              [this] { cutOff(); }, [&monitor](const std::string &text) { monitor.warnSoon(text); }})
{
}

void ApiKeyKeeper::begin(Serving &serving)
{
    m_serving = &serving;
    if (RedisClient *fleet = serving.stores().fleet())
        m_book.share(*fleet, serving.stores().prefix());
}

void ApiKeyKeeper::end()
{
    m_serving = nullptr;
    m_book.stopSharing();
}

Status ApiKeyKeeper::take(const Node &stored)
{
    Result<Record> record = fromNode<Record>(stored, UnknownFields::Ignore);
    if (!record)
        return record.error();
    const std::optional<ApiKeyTable::Digest> digest = digestIn(record->sha256);
    if (!digest)
        return Error{"it has no digest"};
    const ApiKey &key = record->key;
    m_table->put(*digest, claimsOf(key), key.expiresAt.value_or(WallTime::max()), key.revokedAt.has_value());
    m_hasRevoked = m_hasRevoked || key.revokedAt;
    m_records[key.id] = *record;
    return success;
}

void ApiKeyKeeper::cutOff()
{
    if (std::exchange(m_hasRevoked, false) && m_serving)
        m_serving->gateway().setSnapshot(m_serving->snapshot());
}

ApiKey ApiKeyKeeper::withState(ApiKey key) const
{
    key.state = key.revokedAt                                           ? ApiKey::State::Revoked
                : key.expiresAt && *key.expiresAt <= m_clock.wallTime() ? ApiKey::State::Expired
                                                                        : ApiKey::State::Active;
    return key;
}

void ApiKeyKeeper::listApiKeys(const ApiKeyQuery &query, Callback<ApiKeyPage> done)
{
    // Whoever pastes a secret is shown its key.
    const std::string pasted = apiKeyIdOf(sha256InHex(query.search));
    std::vector<const ApiKey *> found;
    for (const auto &[id, record] : m_records) {
        const ApiKey &key = record.key;
        if ((query.tenant.empty() || key.tenant == query.tenant) &&
            (holdsIgnoringCase(id, query.search) || holdsIgnoringCase(key.tenant, query.search) ||
             holdsIgnoringCase(key.name, query.search) || id == pasted))
            found.push_back(&key);
    }
    const std::size_t first = std::min(query.offset, found.size());
    const std::size_t end = first + std::min(query.count, found.size() - first);
    std::partial_sort(found.begin(), found.begin() + static_cast<std::ptrdiff_t>(end), found.end(),
                      [](const ApiKey *a, const ApiKey *b) {
                          return std::tie(b->createdAt, a->tenant, a->id) <
                                 std::tie(a->createdAt, b->tenant, b->id);
                      });
    ApiKeyPage page{found.size()};
    for (std::size_t i = first; i < end; ++i)
        page.keys.push_back(withState(*found[i]));
    done(std::move(page));
}

Result<std::optional<WallTime>> ApiKeyKeeper::timeOf(const ApiKeyExpiry &expiry) const
{
    if (expiry.expiresAt && expiry.expiresIn)
        return Error{.message = R"(give "expiresAt" or "expiresIn", not both)", .field = "expiresIn"};
    return expiry.expiresIn ? m_clock.wallTime() + *expiry.expiresIn : expiry.expiresAt;
}

Result<ApiKeyKeeper::Record> ApiKeyKeeper::recordOf(const NewApiKey &key, const std::string &sha256) const
{
    const Status checked = checkApiKey(key);
    const Result<std::optional<WallTime>> expiresAt = checked ? timeOf(key.expiry) : checked.error();
    if (!expiresAt)
        return expiresAt.error();
    if (!digestIn(sha256))
        return Error{.message = "a SHA-256 digest is 64 hex digits", .field = "sha256"};
    return Record{{.id = apiKeyIdOf(sha256),
                   .tenant = key.tenant,
                   .name = key.name,
                   .claims = key.claims,
                   .createdAt = m_clock.wallTime(),
                   .expiresAt = *expiresAt},
                  sha256};
}

void ApiKeyKeeper::findLatest(LatestKeys &wanted) const
{
    const auto rank = [](const ApiKey &key) {
        return std::pair(key.state == ApiKey::State::Active, key.createdAt);
    };
    for (const auto &[id, record] : m_records) {
        if (const auto latest = wanted.find(record.key.tenant); latest != wanted.end()) {
            if (ApiKey key = withState(record.key); !latest->second || rank(key) > rank(*latest->second))
                latest->second = std::move(key);
        }
    }
}

Result<NewApiKey> ApiKeyKeeper::completed(const NewApiKey &key, const std::optional<ApiKey> &latest) const
{
    return m_serving ? withPlan(key, latest ? &*latest : nullptr, m_serving->snapshot()->file()) : key;
}

Status ApiKeyKeeper::checkRoomFor(std::size_t keys)
{
    if (m_records.size() + keys > maxKeys)
        return Error{concat("a gateway keeps ", maxKeys, " API keys at most")};
    if (!m_book.isKept() && !std::exchange(m_hasWarnedOfLoss, true))
        m_monitor.warn(
            "API keys will not survive a restart, since the gateway has neither a state folder nor Redis");
    return success;
}

void ApiKeyKeeper::issueApiKey(const NewApiKey &key, const Author &author, Callback<IssuedApiKey> done)
{
    const std::string secret = newSecret();
    LatestKeys latest{{key.tenant, {}}};
    findLatest(latest);
    const Result<NewApiKey> whole = completed(key, latest[key.tenant]);
    const Result<Record> made = whole ? recordOf(*whole, sha256InHex(secret)) : whole.error();
    if (made && withState(made->key).state == ApiKey::State::Expired)
        return done(Error{.message = "the key would have expired already", .field = "expiresAt"});
    if (const Status room = made ? checkRoomFor(1) : made.error(); !room)
        return done(room.error());
    record("issued", made->key, author);
    m_book.put({{made->key.id, toNode(*made)}},
               [issued = IssuedApiKey{made->key, secret}, done = answeredEvenIfDropped(std::move(done))] {
                   done(issued);
               });
}

void ApiKeyKeeper::importApiKeys(const ApiKeyImport &import, const Author &author,
                                 Callback<ApiKeysImported> done)
{
    if (import.keys.size() > ApiKeyImport::maxKeys)
        return done(Error{.message = concat("one call takes ", ApiKeyImport::maxKeys, " keys at most"),
                          .field = "keys"});
    m_book.refresh([this, import, author, done = answeredEvenIfDropped(std::move(done))] {
        std::vector<RecordBook::Entry> entries;
        std::unordered_map<std::string, std::string> tenants;
        LatestKeys latest;
        for (const ExistingApiKey &existing : import.keys)
            latest[existing.key.tenant];
        findLatest(latest);
        for (const ExistingApiKey &existing : import.keys) {
            const std::string field = concat("keys/", &existing - import.keys.data(), '/');
            const std::string digest = lowerCased(existing.sha256);
            const Result<NewApiKey> whole = m_records.contains(apiKeyIdOf(digest))
                                                ? existing.key
                                                : completed(existing.key, latest[existing.key.tenant]);
            const Result<Record> made = whole ? recordOf(*whole, digest) : whole.error();
            if (!made)
                return done(Error{.message = made.error().message, .field = field + made.error().field});
            const ApiKey &key = made->key;
            const auto known = m_records.find(key.id);
            const auto [owner, isNew] =
                tenants.try_emplace(key.id, known == m_records.end() ? key.tenant : known->second.key.tenant);
            if (owner->second != key.tenant)
                return done(Error{.message = concat("the key ", key.id, " of ", inQuotes(key.tenant),
                                                    " already belongs to ", inQuotes(owner->second)),
                                  .field = field + "tenant"});
            if (!isNew || known != m_records.end())
                continue;
            entries.push_back({key.id, toNode(*made)});
            if (ApiKey added = withState(key); added.state == ApiKey::State::Active)
                latest[key.tenant] = std::move(added);
        }
        if (const Status room = checkRoomFor(entries.size()); !room)
            return done(room.error());
        if (!entries.empty())
            record("imported", {}, author, std::ssize(entries));
        m_book.put(entries,
                   [done, imported = ApiKeysImported{entries.size(), import.keys.size() - entries.size()}] {
                       done(imported);
                   });
    });
}

void ApiKeyKeeper::change(const std::string &id, const Author &author,
                          const std::function<Result<std::string>(ApiKey &)> &edit,
                          const Callback<ApiKey> &done)
{
    m_book.refresh([this, id, author, edit, done = answeredEvenIfDropped(done)] {
        const auto found = m_records.find(id);
        // What was given is not quoted back: it may be a secret.
        if (found == m_records.end())
            return done(Error{.message = "no API key has this id. An id starts with key_.", .field = "id"});
        Record changed = found->second;
        const Result<std::string> action = edit(changed.key);
        if (!action)
            return done(action.error());
        if (action->empty())
            return done(withState(changed.key));
        record(*action, changed.key, author);
        m_book.put({{id, toNode(changed), changed.key.revokedAt.has_value()}},
                   [done, key = withState(changed.key)] { done(key); });
        cutOff();
    });
}

void ApiKeyKeeper::expireApiKey(const std::string &id, const ApiKeyExpiry &expiry, const Author &author,
                                Callback<ApiKey> done)
{
    change(
        id, author,
        [this, expiry](ApiKey &key) -> Result<std::string> {
            const Result<std::optional<WallTime>> time =
                key.revokedAt ? Error{"the key has been revoked, which is for good"} : timeOf(expiry);
            if (!time)
                return time.error();
            key.expiresAt = *time;
            return std::string("expiry");
        },
        done);
}

void ApiKeyKeeper::revokeApiKey(const std::string &id, const Author &author, Callback<ApiKey> done)
{
    change(
        id, author,
        [this](ApiKey &key) -> Result<std::string> {
            return std::string(
                std::exchange(key.revokedAt, key.revokedAt.value_or(m_clock.wallTime())) ? "" : "revoked");
        },
        done);
}

void ApiKeyKeeper::record(const std::string &action, const ApiKey &key, const Author &author, Count count)
{
    Event event = changeEvent(Event::Kind::ApiKey, author,
                              count > 0 ? concat(action, ' ', count) : concat(action, ' ', key.id));
    event.action = action;
    event.key = key.id;
    event.limit = count;
    if (!key.tenant.empty())
        appendValueLabel(event.tenant, key.tenant, {}, false);
    m_monitor.record(std::move(event));
}

} // namespace headgate

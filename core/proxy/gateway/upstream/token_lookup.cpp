#include "core/proxy/gateway/upstream/token_lookup.h"

#include "core/base/digest.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/proxy/gateway/upstream/upstream_call.h"

namespace headgate {
namespace {

constexpr std::size_t maxCalls = 256;
constexpr std::size_t largestAnswer = 64 << 10;
constexpr std::size_t bytesPerGeneration = 8 << 20;
constexpr std::size_t bytesPerEntry = 200;
/// While the service fails, a token that is still in its grace waits for it no more often than this.
constexpr Duration retryInterval = 5s;

Result<SignedToken> readAnswer(int status, std::string_view body)
{
    if (status == 401 || status == 403 || status == 404)
        return SignedToken{{TokenState::Unrecognized}};
    if (status != 200)
        return Error{concat("the token lookup answered with status ", status)};
    Result<Node> claims = readJson(body, JsonDialect::Strict);
    if (claims && (claims->kind == Node::Kind::Null || (*claims)["active"].text == "false"))
        return SignedToken{{TokenState::Unrecognized}};
    if (!claims || claims->kind != Node::Kind::Map)
        return Error{"the token lookup's answer is not a JSON object"};
    return tokenWithClaims(*std::move(claims));
}

} // namespace

class TokenLookup::Call final : public Task, UpstreamCall::Listener {
public:
    Call(TokenLookup &owner, std::string digest)
        : Task(owner.m_loop), m_owner(owner), m_digest(std::move(digest)), m_pool(owner.m_pool),
          m_call(loop(), owner.m_config.timeouts, *this),
          m_deadline(loop().deadlines(), [this] { end(Error{"the token lookup did not answer in time"}); })
    {
    }

    void start(std::string_view token)
    {
        const UpstreamServer &service = m_pool->settings().first();
        m_deadline.set(m_owner.m_config.lookup.timeout);
        RequestHead head{"GET", m_owner.m_config.lookup.path};
        head.fields.add("Host", service.url.authority());
        head.fields.add("Accept", "application/json");
        head.fields.add("User-Agent", "Headgate");
        head.fields.add("Authorization", concat("Bearer ", token));
        m_call.start(*m_pool, head);
        m_call.endRequest();
    }

    TokenWaiters waiters;

private:
    void onAnswerHead(const MessageHead &head) override { m_status = head.status; }
    void onAnswerBody(std::string_view bytes) override
    {
        m_body += bytes;
        if (m_body.size() > largestAnswer)
            end(Error{"the token lookup's answer is larger than 64 KB"});
    }
    void onAnswerEnd(const HeaderList & /*trailers*/) override { end(readAnswer(m_status, m_body)); }
    void onSwitched(const MessageHead &head, StreamPtr /*stream*/, std::string_view /*firstBytes*/) override
    {
        end(readAnswer(head.status, {}));
    }
    void onFailure(const UpstreamFailure &failure) override { end(Error{failure.cause}); }

    void end(Result<SignedToken> answer)
    {
        m_call.abandon();
        m_deadline.cancel();
        m_answer = std::move(answer);
        schedule();
    }

    void run() override
    {
        const Token token = !m_answer ? m_owner.withoutAnswer(m_digest)
                            : m_owner.isAsking(m_pool.get())
                                ? m_owner.remember(m_digest, *m_answer, m_body.size())
                                : m_answer->at(m_owner.m_clock.wallTime());
        while (!waiters.empty()) {
            TokenWaiter &waiter = waiters.front();
            waiters.pop_front();
            waiter.onToken(token, m_answer ? std::string() : m_answer.error().message);
        }
        m_owner.m_calls.erase(m_digest);
    }

    void onRetired() override
    {
        m_call.abandon();
        m_deadline.cancel();
    }

    TokenLookup &m_owner;
    std::string m_digest;
    std::shared_ptr<UpstreamPool> m_pool;
    UpstreamCall m_call;
    Deadline m_deadline;
    int m_status = 0;
    std::string m_body;
    Result<SignedToken> m_answer = SignedToken();
};

TokenLookup::TokenLookup(EventLoop &loop, const GatewayConfig &config)
    : m_loop(loop), m_config(config), m_clock(loop.clock()), m_known(bytesPerGeneration),
      m_unknown(bytesPerGeneration)
{
}

void TokenLookup::followConfig()
{
    const std::shared_ptr<UpstreamGroup> &service = m_config.lookupService;
    if (!isAsking(m_pool.get()))
        m_known = m_unknown = TokenMemory<Entry>(bytesPerGeneration);
    m_pool = service ? std::make_shared<UpstreamPool>(m_loop, service) : nullptr;
}

bool TokenLookup::isAsking(const UpstreamPool *pool) const
{
    return pool && m_config.lookupService &&
           m_config.lookupService->settings().first().url == pool->settings().first().url;
}

TokenLookup::~TokenLookup() = default;

std::optional<Token> TokenLookup::ask(std::string_view text, TokenWaiter &waiter)
{
    // It goes into a header, and a query or a message can bring any bytes.
    if (text.size() > largestToken ||
        !std::all_of(text.begin(), text.end(), [](char c) { return c > ' ' && c < 0x7f; }))
        return Token{TokenState::Malformed};
    const auto bytes = sha256(text);
    const std::string digest(bytes.data(), bytes.size());
    for (TokenMemory<Entry> *memory : {&m_known, &m_unknown}) {
        if (const Entry *entry = memory->find(digest); entry && m_clock.now() < entry->askAgainAt)
            return entry->answer.at(m_clock.wallTime());
    }
    auto call = m_calls.find(digest);
    if (call == m_calls.end() && m_calls.size() == maxCalls)
        return withoutAnswer(digest);
    if (call == m_calls.end()) {
        call = m_calls.emplace(digest, TaskPtr<Call>(new Call(*this, digest))).first;
        call->second->start(text);
    }
    call->second->waiters.push_back(waiter);
    return std::nullopt;
}

Token TokenLookup::remember(const std::string &digest, const SignedToken &answer, std::size_t bytes)
{
    const LookupSettings &settings = m_config.lookup;
    const Instant now = m_clock.now();
    if (answer.token.isValid()) {
        m_known.keep(digest, {answer, now + settings.keepFor, now + settings.keepFor + settings.grace},
                     bytes + bytesPerEntry);
    } else {
        m_known.forget(digest);
        m_unknown.keep(digest, {answer, now + settings.keepUnknownFor}, bytesPerEntry);
    }
    return answer.at(m_clock.wallTime());
}

Token TokenLookup::withoutAnswer(const std::string &digest)
{
    Entry *entry = m_known.find(digest);
    if (!entry || m_clock.now() >= entry->usableUntil)
        return {m_config.lookup.refusesOnFault ? TokenState::Unavailable : TokenState::Unchecked};
    entry->askAgainAt = std::min(m_clock.now() + retryInterval, entry->usableUntil);
    return entry->answer.at(m_clock.wallTime());
}

} // namespace headgate

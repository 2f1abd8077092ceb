#include "core/config/policy/policy_reader.h"

#include "core/base/header_name.h"
#include "core/base/regex_set.h"
#include "core/config/document/syntax.h"
#include "core/config/policy/message_reader.h"
#include "core/config/policy/policy_shape.h"
#include "core/config/policy/queue_reader.h"
#include "core/config/policy/response_reader.h"
#include "core/config/policy/settlement_reader.h"
#include "core/limits/limiter/decay.h"

#include <set>

namespace headgate {
namespace {

using Source = KeyPart::Source;

Count limitOf(const Node &node)
{
    return node.integer().value_or(unlimited);
}

template <typename Parsed>
std::vector<Parsed> parseEach(const Node &list)
{
    std::vector<Parsed> all;
    for (const Node &item : list.items())
        all.push_back(orReject(item, Parsed::parse(item.text)));
    return all;
}

Key joinedKeys(Key first, const Key &second)
{
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Quota readQuota(const Node &node, const std::string &who)
{
    const Algorithm algorithm = *choiceOf<Algorithm>(node["algorithm"], algorithmNames);
    const auto forbid = [&](std::string_view field, bool misplaced) {
        if (misplaced && node.find(field))
            rejectName(node[field],
                       concat(who, " is ", node["algorithm"].text, ", which has no ", inQuotes(field)));
    };
    const bool hasWindow = algorithm != Algorithm::Concurrency && algorithm != Algorithm::Calendar;
    if (algorithm == Algorithm::Calendar && !node.find("period"))
        rejectName(node.find("window") ? node["window"] : node,
                   concat(who, R"( needs a "period": )", joined(periodNames, ", ")));
    forbid("window", !hasWindow);
    forbid("refusalCost", !hasWindow);
    for (const char *field : {"period", "timeZone", "billingDay", "billingDays", "billingDayClaim", "alerts"})
        forbid(field, algorithm != Algorithm::Calendar);
    forbid("warning", algorithm == Algorithm::Concurrency);
    forbid("burst", algorithm != Algorithm::TokenBucket);
    forbid("delayAfter", algorithm != Algorithm::TokenBucket);
    for (const char *field : {"distinct", "queue", "whenClientLeaves"})
        forbid(field, algorithm != Algorithm::Concurrency);
    if (hasWindow && !node.find("window"))
        rejectName(node, concat(who, R"( needs a "window", such as "60s")"));

    const std::optional<Period> period = choiceOf<Period>(node["period"], periodNames);
    const Duration window = period ? lengthOf(*period) : durationOf(node["window"]).value_or(0s);
    if (algorithm == Algorithm::Decay && (window % 1s != 0s || window > Decay::longestWindow))
        reject(node["window"], concat("the window of a decay meter is whole seconds, ",
                                      formatDuration(Decay::longestWindow), " at most"));
    const Count limit = limitOf(node["limit"]);
    return {algorithm, limit, window, node["burst"].integer().value_or(limit)};
}

Billing readBilling(const Node &node, const std::string &who)
{
    Billing billing{.calendar = {*choiceOf<Period>(node["period"], periodNames)},
                    .day = static_cast<int>(node["billingDay"].integer().value_or(1)),
                    .dayClaim = node["billingDayClaim"].text};
    if (node.find("timeZone"))
        billing.calendar.zone = *TimeZone::named(node["timeZone"].text);
    for (const char *field : {"billingDay", "billingDays", "billingDayClaim"}) {
        if (node.find(field) && billing.calendar.period != Period::Month)
            rejectName(node[field], concat(who, " counts by the ", node["period"].text,
                                           ", and only a month has a billing day"));
    }
    if (node["warning"]["cost"].integer() > 0)
        rejectName(node["warning"]["cost"],
                   concat(who, " counts only what it admits, so its warning has no cost"));
    for (const Node &entry : node["billingDays"].children)
        billing.daysOfKeys.emplace_back(entry.name, *entry.integer());
    std::set<int> alerts;
    for (const Node &alert : node["alerts"].items())
        alerts.insert(percentIn(alert).value_or(alert.integer().value_or(0)));
    billing.alerts.assign(alerts.begin(), alerts.end());
    return billing;
}

class PolicyReader {
public:
    explicit PolicyReader(const Node &root) : m_root(root) {}

    PolicyFile read()
    {
        m_policyNames.addAll(m_root["policies"]);
        m_tierNames.addAll(m_root["tiers"]);
        m_file.responses = readResponses(m_root["responses"], m_policyNames, m_responseNames);
        readCallers();
        readCors(m_root["cors"]);
        readIdentityHeaders(m_root["identityHeaders"]);
        for (const Node &node : m_root["policies"].children)
            m_file.policies.push_back(readPolicy(node));
        for (std::size_t index = 0; index < m_file.policies.size(); ++index) {
            if (m_file.policies[index].bansEverywhere)
                m_file.generalBans.push_back(index);
        }
        for (const Node &node : m_root["tiers"].children)
            m_file.tiers.push_back(readTier(node));
        for (const Node &node : m_root["routes"].children)
            m_file.routes.push_back(readRoute(node));
        checkSizeOfRegexes();
        m_file.usesTokens = usesTokens();
        return std::move(m_file);
    }

private:
    void readCallers()
    {
        m_file.tenant = parseEach<KeyPart>(m_root["tenant"]);
        if (hasSource(m_file.tenant, Source::Tenant) || hasSource(m_file.tenant, Source::Document))
            reject(m_root["tenant"], "a tenant cannot be named by tenant or by document");
        if (hasSource(m_file.tenant, Source::Body))
            reject(
                m_root["tenant"],
                R"(a tenant is known before the body is read, so it cannot be named by that. A policy's "key" can.)");
        // A tenant is there to be shown, so only what looks like a credential is hidden unasked.
        for (KeyPart &part : m_file.tenant) {
            if (part.visibility == KeyPart::Visibility::Unstated && !part.soundsLikeCredential())
                part.visibility = KeyPart::Visibility::Public;
        }
        m_file.tokenSources =
            m_root.find("token") ? parseEach<TokenSource>(m_root["token"]) : std::vector<TokenSource>(1);
        m_file.ipv6Prefix = static_cast<int>(m_root["ipv6Prefix"].integer().value_or(m_file.ipv6Prefix));
        m_file.exempt = parseEach<AddressRange>(m_root["exempt"]);
        m_file.blocked = parseEach<AddressRange>(m_root["blocked"]);
        m_file.tierClaim = m_root["tierClaim"].text;
        m_file.defaultTier = m_tierNames.resolveField(m_root["defaultTier"], "\"defaultTier\"");
        m_file.anonymousTier = m_tierNames.resolveField(m_root["anonymousTier"], "\"anonymousTier\"");
    }

    void readIdentityHeaders(const Node &node)
    {
        m_file.identityHeaders = {node["tenant"].text, node["tier"].text};
        if (node.find("tenant") && m_file.tenant.empty())
            rejectName(node["tenant"],
                       R"(this needs a "tenant" field at the top of the file, to say what names one)");
        if (node.find("tier") && equalsIgnoringCase(node["tier"].text, node["tenant"].text))
            reject(node["tier"], "the tenant and the tier need a header each");
    }

    void readCors(const Node &node)
    {
        Cors &cors = m_file.cors;
        if (node.find("origins"))
            cors.origins = node["origins"].texts();
        cors.credentials = node["credentials"].boolean().value_or(cors.credentials);
        cors.preflights =
            choiceOf<Cors::Preflights>(node["preflights"], Cors::preflightNames).value_or(cors.preflights);
        cors.maxAge = durationOf(node["maxAge"]).value_or(cors.maxAge);
        if (cors.credentials && contains(cors.origins, "*"))
            rejectName(
                node["credentials"],
                R"("credentials" needs a list of "origins" in place of *, or any site could act for its visitors)");
    }

    [[nodiscard]] Key readKey(const Node &node) const
    {
        Key key = parseEach<KeyPart>(node);
        if (hasSource(key, Source::Tenant) && m_file.tenant.empty())
            reject(
                node,
                R"(the key "tenant" needs a "tenant" field at the top of the file, to say what names one)");
        for (KeyPart &part : key) {
            for (const KeyPart &ofTenant : m_file.tenant) {
                if (part.visibility == KeyPart::Visibility::Unstated &&
                    part.identity() == ofTenant.identity())
                    part.visibility = ofTenant.visibility;
            }
        }
        return key;
    }

    [[nodiscard]] bool comesFromToken(const Key &key) const
    {
        return hasSource(key, Source::Claim) ||
               (hasSource(key, Source::Tenant) && hasSource(m_file.tenant, Source::Claim));
    }

    /// A policy's own value of a field, or else the file's.
    [[nodiscard]] const Node &inherited(const Node &node, std::string_view field) const
    {
        return node.find(field) ? node[field] : m_root[field];
    }

    [[nodiscard]] Policy readPolicy(const Node &node) const
    {
        const std::string who = "policy " + inQuotes(node.name);
        Policy policy{.name = node.name, .quota = readQuota(node, who)};
        if (policy.quota.algorithm == Algorithm::Calendar)
            policy.billing = readBilling(node, who);
        policy.statesBurst = node.find("burst") != nullptr;
        policy.delayAfter = node["delayAfter"].integer();
        policy.limitClaim = node["limitClaim"].text;
        for (const Node &entry : node["overrides"].children)
            policy.overrides.emplace_back(entry.name, limitOf(entry));
        policy.key = node.find("key") ? readKey(node["key"]) : Key(1);
        if (policy.key.empty())
            reject(node["key"],
                   R"(the key is empty. Use "everyone" for one counter that all callers share.)");
        policy.distinct = readKey(node["distinct"]);
        if (!isByAnswer(node["cost"]))
            policy.cost = readCost(node["cost"]);
        if (node.find("warning"))
            policy.warning = readWarning(node["warning"]);
        policy.refusalCost = node["refusalCost"].integer().value_or(0);
        policy.response = m_responseNames.resolveField(node["response"], who).value_or(LimitedResponse);
        policy.headers =
            choiceOf<HeaderStyle>(inherited(node, "headers"), headerStyleNames).value_or(policy.headers);
        policy.shadow = inherited(node, "shadow").boolean().value_or(false);
        // No other node ever sees a connection.
        policy.scope = hasSource(policy.key, Source::Connection)
                           ? Scope::Node
                           : choiceOf<Scope>(node["scope"], scopeNames).value_or(policy.scope);
        policy.onStoreFault =
            choiceOf<OnFault>(node["onStoreFault"], onFaultNames).value_or(policy.onStoreFault);
        policy.needsToken = comesFromToken(policy.key) || comesFromToken(policy.distinct) ||
                            !policy.limitClaim.empty() || node.find("billingDayClaim");
        policy.needsDocument =
            hasSource(policy.key, Source::Document) || hasSource(policy.distinct, Source::Document);
        policy.hasBodyKey = hasSource(policy.key, Source::Body) || hasSource(policy.distinct, Source::Body);
        readSettlement(node, who, policy);
        const Key everyCaller{{m_file.tenant.empty() ? Source::Ip : Source::Tenant}};
        readQueue(node, who, node["queue"].find("fairBy") ? readKey(node["queue"]["fairBy"]) : everyCaller,
                  policy);
        return policy;
    }

    Tier readTier(const Node &node)
    {
        const std::string who = "tier " + inQuotes(node.name);
        Tier tier{node.name, parseNumber(node["from"].text), node["members"].texts()};
        if (tier.from && m_file.tierClaim.empty())
            rejectName(node["from"], R"("from" needs a "tierClaim" at the top of the file, to compare with)");
        if (!tier.members.empty() && m_file.tenant.empty())
            rejectName(node["members"],
                       R"("members" needs a "tenant" field at the top of the file, to say what names one)");
        for (const Node &member : node["members"].items()) {
            if (const auto [first, isNew] = m_tierOfMember.emplace(member.text, who); !isNew)
                reject(member,
                       concat(std::ranges::any_of(m_file.tenant, &KeyPart::isSecret) ? "this key"
                                                                                     : inQuotes(member.text),
                              " is already a member of ", first->second));
        }
        tier.weight = static_cast<int>(node["weight"].integer().value_or(tier.weight));
        tier.limits.resize(m_file.policies.size());
        for (const Node &entry : node["limits"].children)
            tier.limits[m_policyNames.resolve(entry.name, entry, who)] = limitOf(entry);
        return tier;
    }

    [[nodiscard]] bool hasQueue(const std::vector<std::size_t> &policies) const
    {
        return std::ranges::any_of(
            policies, [this](std::size_t index) { return m_file.policies[index].queue.has_value(); });
    }

    [[nodiscard]] std::vector<std::size_t> readPolicyList(const Node &list, const Route &route,
                                                          const std::string &who) const
    {
        std::vector<std::size_t> policies;
        for (const Node &name : list.items()) {
            const std::size_t index = m_policyNames.resolve(name.text, name, who);
            if (contains(policies, index))
                reject(name, concat(who, " names the policy ", inQuotes(name.text), " twice"));
            const Policy &policy = m_file.policies[index];
            if (policy.queue && hasQueue(policies))
                reject(name, concat(who, " has two policies with a queue, and a request can wait in one "
                                         "only. Take the queue out of one."));
            for (const KeyPart &part :
                 policy.queue ? joinedKeys(policy.key, policy.queue->fairBy) : policy.key) {
                if (part.source == Source::Parameter && !route.path.indexOfParameter(part.name))
                    reject(name, concat("policy ", inQuotes(name.text), " counts by :", part.name,
                                        ", which the path of ", who, " lacks"));
            }
            policies.push_back(index);
        }
        return policies;
    }

    void checkSizeOfRegexes() const
    {
        std::set<std::string> seen;
        std::size_t total = 0;
        for (std::size_t i = 0; i < m_file.routes.size(); ++i) {
            const Node &path = m_root["routes"].children[i]["path"];
            for (const RegexMatch &match : m_file.routes[i].regexes())
                total +=
                    seen.insert(match.identity()).second ? orReject(path, RegexSet::sizeOf(match.regex)) : 0;
            if (total > RegexSet::largestSize)
                reject(path, concat("the regular expressions up to this route take more than ",
                                    RegexSet::largestSize,
                                    " instructions. A count such as {1000} repeats what it follows."));
        }
    }

    [[nodiscard]] Route readRoute(const Node &node) const
    {
        const std::string who = "route " + inQuotes(node["path"].text);
        Route route{.path = *PathPattern::parse(node["path"].text),
                    .methods = node["methods"].texts(),
                    .hosts = node["hosts"].texts()};
        route.label = labelOfRoute(node);
        for (const Node &match : node["matches"].items())
            route.matches.push_back(
                {*KeyPart::parse(match.find("in") ? match["in"].text : "path"), match["regex"].text});
        for (const Node &header : node["headers"].children) {
            if (const Result<std::string> spelled = headerSpelling(header.name); !spelled)
                rejectName(header, spelled.error().message);
            route.headers.emplace_back(header.name, header.text);
        }
        route.addresses = parseEach<AddressRange>(node["addresses"]);
        route.protocol = choiceOf<Protocol>(node["protocol"], protocolNames);
        route.signedIn = node["signedIn"].boolean();
        route.requireToken = node["requireToken"].boolean().value_or(false);
        route.policies = readPolicyList(node["policies"], route, who);
        route.hasQueue = hasQueue(route.policies);
        route.upstream = node.find("upstream") ? node["upstream"].text : std::string(defaultUpstream);
        route.respond = m_responseNames.resolveField(node["respond"], who);
        if (route.respond && node.find("upstream"))
            rejectName(node["upstream"], concat(who, R"( has "respond", so it never reaches an upstream)"));
        readBodyUse(node, route, who);
        readSocketRules(node, route, who);
        route.otherBans = otherBansOf(route);
        return route;
    }

    void readBodyUse(const Node &node, Route &route, const std::string &who) const
    {
        for (const std::size_t index : route.policies) {
            const Policy &policy = m_file.policies[index];
            const AnswerCost answer = policy.answerCost.value_or(AnswerCost());
            route.answerPaths.add(answer);
            if (!policy.cost.bodyFields.empty() || policy.hasBodyKey || !answer.reserveFields.empty() ||
                !answer.modelFields.empty())
                route.bodyUse = Route::BodyUse::Content;
            else if (policy.cost.by == Cost::By::Bytes || answer.promptBytes > 0)
                route.bodyUse = std::max(route.bodyUse, Route::BodyUse::Size);
            route.takesPrompts = route.takesPrompts || policy.answerCost;
        }
        route.asksForUsage = node["askForUsage"].boolean().value_or(false);
        if (!route.asksForUsage)
            return;
        if (route.respond)
            rejectName(node["askForUsage"], concat(who, R"( has "respond", so it has no upstream to ask)"));
        route.bodyUse = Route::BodyUse::Content;
        route.takesPrompts = true;
    }

    /// A key that its messages have had banned cannot open another socket.
    [[nodiscard]] std::vector<std::size_t> otherBansOf(const Route &route) const
    {
        std::set<std::size_t> others(m_file.generalBans.begin(), m_file.generalBans.end());
        for (const MessageRule &rule : route.messages)
            std::ranges::copy_if(
                rule.policies, std::inserter(others, others.end()),
                [this](std::size_t index) { return m_file.policies[index].ban.has_value(); });
        for (const std::size_t index : route.policies)
            others.erase(index);
        return {others.begin(), others.end()};
    }

    void readSocketRules(const Node &node, Route &route, const std::string &who) const
    {
        route.framing = choiceOf<FramingKind>(node["framing"], framingNames);
        route.bodyIsMessage = route.framing == FramingKind::JsonRpc && route.protocol != Protocol::WebSocket;
        if (route.bodyIsMessage)
            route.bodyUse = Route::BodyUse::Content;
        for (const std::string_view field : {"framing", "tokenTimeout", "closeOnTokenExpiry", "messages"}) {
            const bool isOfBodies = (route.bodyIsMessage || route.framing == FramingKind::SocketIo) &&
                                    (field == "framing" || field == "messages");
            if (node.find(field) && route.protocol == Protocol::Http && !isOfBodies)
                rejectName(node[field], concat(who, " matches no WebSocket, so it has no ", inQuotes(field)));
        }
        route.tokenTimeout = durationOf(node["tokenTimeout"]).value_or(route.tokenTimeout);
        route.closeOnTokenExpiry = node["closeOnTokenExpiry"].boolean().value_or(false);
        for (const Node &rule : node["messages"].children)
            route.messages.push_back(
                readMessageRule(rule, readPolicyList(rule["policies"], route, who), route, m_file));
        route.holdsAnswers = std::ranges::any_of(
            route.messages, [](const MessageRule &rule) { return !rule.holdsAnswer.empty(); });
    }

    [[nodiscard]] bool usesTokens() const
    {
        const auto &[routes, policies] = std::tie(m_file.routes, m_file.policies);
        return m_root.find("token") || hasSource(m_file.tenant, Source::Claim) || !m_file.tierClaim.empty() ||
               m_file.anonymousTier ||
               std::ranges::any_of(policies,
                                   [this](const Policy &policy) {
                                       return policy.needsToken ||
                                              (policy.queue && comesFromToken(policy.queue->fairBy));
                                   }) ||
               std::any_of(routes.begin(), routes.end(), [](const Route &route) {
                   return route.requireToken || route.signedIn || route.closeOnTokenExpiry;
               });
    }

    const Node &m_root;
    PolicyFile m_file;
    NameIndex m_policyNames{"policy"};
    NameIndex m_tierNames{"tier"};
    NameIndex m_responseNames{"response"};
    std::unordered_map<std::string, std::string> m_tierOfMember;
};

} // namespace

Result<PolicyFile> readPolicy(Node document)
{
    Result<Node> root = conform(std::move(document), policyShape());
    if (!root)
        return root.error();
    Result<PolicyFile> file = readingOf(*root, [&root] { return PolicyReader(*root).read(); });
    if (file)
        file->document = *std::move(root);
    return file;
}

Result<PolicyFile> loadPolicy(const std::string &path)
{
    Result<Node> document = loadDocument(path);
    if (!document)
        return document.error();
    Result<PolicyFile> file = readPolicy(*std::move(document));
    if (!file)
        return file.error().in(path);
    return file;
}

} // namespace headgate

#include "core/limits/engine/request_context.h"

#include "core/limits/engine/framing/framing.h"
#include "core/limits/engine/key_label.h"

namespace headgate {

using Source = KeyPart::Source;

void RequestContext::identify()
{
    const PolicyFile &file = snapshot->file();
    ambiguity.clear();
    document.clear();
    if (request.websocket)
        appendPercentDecoded(document, request.path().substr(request.path().size() > 1 ? 1 : 0));
    address = addressLabel(request.client, file.ipv6Prefix);
    const Overlay::Standing standing = snapshot->standingOf(request.client);
    isExempt = standing.isExempt;
    isBlocked = standing.isBlocked;
    readPath();
    session.clear();
    if (route && route->framing) {
        const RequestValue named = Framing::of(route).sessionOf(request);
        session = named.text.empty() ? "" : digestLabel(named.text);
        if (named.ambiguous)
            ambiguity = "The session";
    }
    identifyCaller();
}

void RequestContext::identifyCaller()
{
    tenant.clear();
    if (!appendLabel(tenant, snapshot->file().tenant))
        tenant.clear();
    tier = snapshot->tierOf(tenant, token);
    if (request.loggedTier.empty() || !snapshot->file().usesTokens || snapshot->assignedTierOf(tenant))
        return;
    const std::vector<Tier> &tiers = snapshot->file().tiers;
    if (const auto logged = std::ranges::find(tiers, request.loggedTier, &Tier::name); logged != tiers.end())
        tier = &*logged;
}

bool RequestContext::hasLogged(const KeyPart &part) const
{
    const Key &key = snapshot->file().tenant;
    return !request.loggedTenant.empty() && key.size() == 1 && key[0].source == part.source &&
           key[0].name == part.name;
}

bool RequestContext::hasBlockedKey() const
{
    return route && !isExempt &&
           std::any_of(route->policies.begin(), route->policies.end(), [this](std::size_t index) {
               const Policy &policy = snapshot->file().policies[index];
               const std::optional<Snapshot::Override> own =
                   snapshot->overrideOf(policy, labelOf(policy.key));
               return !policy.shadow && own && own->limit == 0;
           });
}

bool RequestContext::awaitsToken() const
{
    return request.websocket && route && route->requireToken && token.state == TokenState::Absent &&
           Framing::of(route).carriesTokens();
}

/// Where the readings meet different routes, the earlier one with limits wins. `..` must not lead back to an
/// earlier and looser route, though, so with that the strict reading counts only if the other has no limits.
void RequestContext::readPath()
{
    const auto findsLimits = [this](NormalPath::Reading reading) {
        path.assign(request.path(), reading);
        matchRoute();
        return route && (route->requireToken || route->respond || !route->policies.empty() ||
                         !route->messages.empty());
    };
    const Route *limited = findsLimits(NormalPath::Reading::Lenient) ? route : nullptr;
    if (!path.hasOtherReading || (limited && path.stepsUp))
        return;
    const bool climbs = path.climbsAboveRoot;
    if (!findsLimits(NormalPath::Reading::Strict) || (limited && limited <= route))
        findsLimits(NormalPath::Reading::Lenient);
    path.climbsAboveRoot = path.climbsAboveRoot || climbs;
}

void RequestContext::matchRoute()
{
    route = snapshot->router().match({request, request.method, path.text, token.isValid()});
    isPreflight = false;
    if (request.method != "OPTIONS" || snapshot->file().cors.preflights == Cors::Preflights::Count)
        return;
    const auto announced = findHeader(request.headers, "Access-Control-Request-Method");
    const bool routeAsksToCount = route && contains(route->methods, "OPTIONS");
    if (announced && findHeader(request.headers, "Origin") && !routeAsksToCount) {
        isPreflight = true;
        route = snapshot->router().match({request, *announced, path.text, token.isValid()});
    }
}

RequestValue RequestContext::valueOf(const KeyPart &part) const
{
    switch (part.source) {
    case Source::Header:
        return request.header(part.name);
    case Source::Query:
        return request.query(part.name);
    case Source::Cookie:
        return request.cookie(part.name);
    case Source::Claim:
        return {std::string(token.claimText(part.name))};
    case Source::Parameter: {
        const auto index = route ? route->path.indexOfParameter(part.name) : std::nullopt;
        return {std::string(index ? path.segment(*index) : "")};
    }
    case Source::Path:
        return {path.text.empty() ? "/" : path.text};
    case Source::Host:
        return {lowerCased(request.hostName())};
    case Source::Document:
        return {request.websocket ? document : std::string(request.path())};
    case Source::Connection:
        return {std::string(connection())};
    case Source::Everyone:
        return {"everyone"};
    case Source::Body: // `Plan` refuses one that is ambiguous, unless its policy only watches.
        return {request.isRecorded ? request.header(concat(recordedBodyPrefix, part.name)).text
                                   : body.valueOf(part.name).text};
    case Source::Ip:
    case Source::Tenant:
        break;
    }
    return {};
}

bool RequestContext::appendLabel(std::string &out, const Key &key, bool isJoined) const
{
    isJoined = isJoined || key.size() > 1;
    bool isWhole = true;
    for (const KeyPart &part : key) {
        if (&part != key.data())
            out += partSeparator;
        if (part.source == Source::Ip) {
            out += address;
        } else if (part.source == Source::Tenant && !tenant.empty() && !isJoined) {
            out += tenant;
        } else if (part.source == Source::Tenant) {
            isWhole = appendLabel(out, snapshot->file().tenant, isJoined) && isWhole;
        } else if (const RequestValue value = valueOf(part); !value.text.empty()) {
            if (value.ambiguous)
                ambiguity = part.name;
            if (const auto label =
                    request.isRecorded ? labelOfRecorded(value.text, part.lowerCase) : std::nullopt)
                out += *label;
            else
                appendValueLabel(out, value.text, part, isJoined);
        } else if (hasLogged(part)) {
            out += request.loggedTenant;
        } else {
            append(out, fallbackPrefix, address);
            isWhole = false;
        }
    }
    return isWhole;
}

std::string RequestContext::labelOf(const Key &key) const
{
    std::string label;
    appendLabel(label, key);
    return label;
}

Charge RequestContext::chargeFor(const Policy &policy) const
{
    Charge charge{.counter = {snapshot->spaceOf(policy), labelOf(policy.key)},
                  .cost = policy.cost.amount,
                  .mode = policy.shadow ? Charge::Mode::Shadow : Charge::Mode::Enforce,
                  .refusalCost = policy.refusalCost,
                  .scope = policy.scope,
                  .onFault = policy.onStoreFault};
    charge.quota = snapshot->quotaOf(policy, charge.counter.key, tier, token);
    if (policy.warning)
        charge.warning = {policy.warning->thresholdFor(charge.quota.capacity()), policy.warning->cost};
    if (policy.billing)
        charge.period = snapshot->periodOf(policy, charge.counter.key, token, now);
    if (policy.ban)
        charge.ban = policy.ban;
    if (!policy.distinct.empty())
        charge.members.push_back(labelOf(policy.distinct));
    return charge;
}

} // namespace headgate

#include "core/observe/recording/redaction.h"

#include "core/config/document/json.h"
#include "core/limits/engine/framing/json_rpc.h"
#include "core/limits/engine/key_label.h"
#include "core/observe/recording/digest_cache.h"

namespace headgate {
namespace {

using Source = KeyPart::Source;

template <typename Secrecy>
void note(Secrecy &secrecy, const std::string &name, bool isSecret)
{
    if (name.empty())
        return;
    bool &known = secrecy.emplace(name, true).first->second;
    known = known && isSecret;
}

std::string inUrl(std::string_view value)
{
    std::string escaped;
    appendPrintable(escaped, value, "%&+#?;\" ");
    return escaped;
}

/// As `recordedValue`, into memory that is there.
void assignRecorded(std::string &out, std::string_view value, bool isSecret)
{
    thread_local DigestCache digests;
    if (isSecret)
        out = digests.recorded(value);
    else if (isRecordedPlainly(value))
        out = value;
    else
        out = recordedValue(value, false);
}

/// Such as `account_tx` or `eth_call`, and unlike a key or a sentence.
bool looksLikeName(std::string_view text)
{
    return text.size() <= 40 && std::count_if(text.begin(), text.end(), isDigit) <= 3 &&
           std::all_of(text.begin(), text.end(), [](char c) {
               return isLetter(c) || isDigit(c) || contains(std::string_view("_-./:"), c);
           });
}

} // namespace

Redaction::Redaction(const PolicyFile &live) : m_hasTokens(live.usesTokens)
{
    include(live);
    for (const Route &route : live.routes) {
        if (route.framing)
            m_framings.insert(*route.framing);
    }
}

std::vector<std::string> Redaction::names() const
{
    std::vector<std::string> names;
    const auto add = [&names](std::string_view kind, const Secrecy &secrecy) {
        for (const auto &[name, isSecret] : secrecy) {
            names.push_back(concat(kind, ':', name));
            if (!isSecret)
                names.push_back(names.back() + "|public");
        }
    };
    add("header", m_headers);
    add("query", m_queries);
    add("cookie", m_cookies);
    add("body", m_bodyKeys);
    add("bodyField", m_bodyFields);
    for (const std::string &path : m_answerFields)
        names.push_back("answerField:" + path);
    for (const auto &[identity, match] : m_matches)
        names.push_back("matches:" + identity);
    add("messageField", m_messageFields);
    add("messageField", m_namingFields);
    if (m_hasTokens) {
        names.emplace_back("token");
        add("claim", m_claims);
    }
    for (const FramingKind framing : m_framings)
        names.push_back(concat("framing:", framingNames.at(static_cast<std::size_t>(framing))));
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
}

void Redaction::include(const Key &key)
{
    for (const KeyPart &part : key) {
        if (part.source == Source::Header)
            note(m_headers, lowerCased(part.name), part.isSecret());
        else if (!part.name.empty())
            note(part.source == Source::Query    ? m_queries
                 : part.source == Source::Cookie ? m_cookies
                 : part.source == Source::Claim  ? m_claims
                 : part.source == Source::Body   ? m_bodyKeys
                                                 : m_parameters,
                 part.name, part.isSecret());
        else if (part.source == Source::Path || part.source == Source::Document)
            m_pathIsSecret = m_pathIsSecret || part.isSecret();
        m_hasSecretParameter = m_hasSecretParameter || (part.source == Source::Parameter && part.isSecret());
    }
}

void Redaction::include(const Cost &cost)
{
    for (const auto &[stated, kept] :
         {std::pair(&cost.bodyFields, &m_bodyFields), std::pair(&cost.messageFields, &m_messageFields)}) {
        for (const std::string &field : *stated) {
            for (const std::string_view name : cost.namesOf(field))
                note(*kept, std::string(name), false);
        }
    }
    for (const auto &[value, amount] : cost.values)
        m_statedValues.insert(value);
}

void Redaction::include(const AnswerCost &cost)
{
    m_reserveFields.insert(cost.reserveFields.begin(), cost.reserveFields.end());
    for (const auto *paths : {&cost.reserveFields, &cost.modelFields}) {
        for (const std::string &path : *paths)
            note(m_bodyFields, path, false);
    }
    for (const AnswerCost::Field &field : cost.fields) {
        m_answerFields.insert(field.paths.begin(), field.paths.end());
        m_models.weights.insert(m_models.weights.end(), field.weights.begin(), field.weights.end());
    }
}

bool Redaction::isStated(const std::string &path, std::string_view value) const
{
    return m_statedValues.contains(value) ||
           (isRecordedPlainly(value) &&
            (m_models.weightOf(value) || (m_reserveFields.contains(path) && parseNumber(value))));
}

void Redaction::include(const std::vector<FieldTest> &tests)
{
    for (const FieldTest &test : tests) {
        note(m_messageFields, test.field, false);
        m_statedValues.insert(test.values.begin(), test.values.end());
    }
}

void Redaction::include(const PolicyFile &file)
{
    include(file.tenant);
    note(m_claims, file.tierClaim, false);
    for (const Policy &policy : file.policies) {
        include(policy.key);
        include(policy.distinct);
        if (policy.queue)
            include(policy.queue->fairBy);
        include(policy.cost);
        if (policy.answerCost)
            include(*policy.answerCost);
        note(m_claims, policy.limitClaim, false);
        if (policy.billing)
            note(m_claims, policy.billing->dayClaim, false);
    }
    for (const Route &route : file.routes) {
        for (const auto &[name, value] : route.headers)
            note(m_headers, lowerCased(name), true);
        for (const RegexMatch &match : route.matches) {
            if (RegexMatcher::isRecordedAsMark(match.subject))
                m_matches.emplace(match.identity(), match);
        }
        for (const MessageRule &rule : route.messages) {
            include(rule.when);
            include(rule.unless);
            include(rule.cost.value_or(Cost()));
            note(m_messageFields, rule.holds, true);
            note(m_messageFields, rule.frees, true);
            note(m_namingFields, rule.holdsAnswer, true);
        }
        if (route.framing == FramingKind::JsonRpc)
            note(m_messageFields, std::string(JsonRpcFraming::methodField), false);
        if (route.holdsAnswers) {
            note(m_messageFields, std::string(JsonRpcFraming::idField), false);
            note(m_namingFields, std::string(JsonRpcFraming::resultField), true);
            m_statedValues.insert({"null", "false"});
        }
    }
    std::vector<RegexMatch> matches;
    matches.reserve(m_matches.size());
    for (const auto &[identity, match] : m_matches)
        matches.push_back(match);
    m_matcher = RegexMatcher(matches);
}

std::string Redaction::pathOf(const RequestContext &context) const
{
    std::string path;
    bool hidesAny = false;
    std::string_view rest = context.path.text;
    takeUntil(rest, '/');
    for (std::size_t i = 0; !rest.empty(); ++i) {
        const std::string_view segment = takeUntil(rest, '/');
        const auto *stated = context.route && i < context.route->path.segments.size()
                                 ? &context.route->path.segments[i]
                                 : nullptr;
        const auto parameter =
            stated && stated->isParameter ? m_parameters.find(stated->text) : m_parameters.end();
        const bool isSecret = parameter != m_parameters.end()
                                  ? parameter->second
                                  : m_pathIsSecret && (!stated || !stated->isLiteral());
        const std::string kept = recordedValue(segment, isSecret);
        hidesAny = hidesAny || kept != segment;
        append(path, '/', inUrl(kept));
    }
    // Parameters may be secrets too. A path that was refused keeps a mark that has it refused again.
    if (!hidesAny && !contains(context.request.path(), ';'))
        return std::string(context.request.path());
    return concat(path.empty() ? "/" : path, !context.path.wellFormed   ? "%"
                                             : context.path.isAmbiguous ? "/..;"
                                                                        : "");
}

void Redaction::copyRequest(const RequestContext &context, TrafficRecord &record) const
{
    const Request &request = context.request;
    record.method = request.method;
    record.host = request.host;
    record.connection = context.connection();
    record.client = request.client;
    record.websocket = request.websocket;
    if (m_pathIsSecret || m_hasSecretParameter || !isRecordedPlainly(context.path.text) ||
        contains(request.path(), ';'))
        record.target = pathOf(context);
    else
        record.target = request.path();
    for (const auto &[name, isSecret] : m_queries) {
        if (const std::string value = request.query(name).text; !value.empty())
            append(record.target, contains(record.target, '?') ? '&' : '?', inUrl(name), '=',
                   inUrl(recordedValue(value, isSecret)));
    }
    std::size_t count = 0;
    for (const auto &[name, isSecret] : m_headers) {
        for (const HeaderField &field : request.headers) {
            if (!request.states(field, name))
                continue;
            auto &copy =
                count++ < record.headers.size() ? record.headers[count - 1] : record.headers.emplace_back();
            if (!equalsIgnoringCase(copy.first, field.name))
                copy.first = lowerCased(field.name);
            assignRecorded(copy.second, Request::valueOf(field), isSecret);
        }
    }
    record.headers.resize(count);
    for (const auto &[name, isSecret] : m_cookies) {
        if (const std::string value = request.cookie(name).text; !value.empty())
            record.headers.emplace_back("cookie", concat(name, '=', inUrl(recordedValue(value, isSecret))));
    }
    if (!m_matches.empty()) {
        std::vector<std::size_t> found;
        m_matcher.search(request, context.path.text, found);
        for (const std::size_t number : found)
            record.headers.emplace_back(RegexMatcher::recordedHeader, m_matcher.markOf(number));
    }
    copyToken(context.token, record);
    static const Secrecy none;
    const bool hasContent = context.route && context.route->bodyUse == Route::BodyUse::Content;
    for (const auto &[name, isSecret] : hasContent ? m_bodyKeys : none) {
        if (const std::string value = context.body.valueOf(name).text; !value.empty())
            record.headers.emplace_back(concat(recordedBodyPrefix, name), recordedBodyValue(value, isSecret));
    }
    record.fields.clear();
    copyFields(context.body, hasContent ? m_bodyFields : none, record);
    if (hasContent && context.route->bodyIsMessage)
        copyFields(context.body, m_messageFields, record);
}

void Redaction::copyMessage(const MessageLimiter &limiter, TrafficRecord &record) const
{
    const FramedMessage &message = limiter.message();
    record.sender = limiter.sender();
    record.messageKind = message.kind;
    record.document =
        message.document ? std::optional(recordedValue(*message.document, m_pathIsSecret)) : std::nullopt;
    record.presentsToken = message.token.has_value();
    record.deniesAccess = message.deniesAccess;
    copyToken(limiter.presentedToken(), record);
    record.fields.clear();
    copyFields(limiter.payload(), m_messageFields, record);
    if (limiter.namesMembers())
        copyFields(limiter.payload(), m_namingFields, record);
}

void Redaction::copyToken(const Token &token, TrafficRecord &record) const
{
    record.tokenState = token.state;
    record.claims.clear();
    if (!token.claims)
        return;
    Node kept = Node::ofMap();
    for (const auto &[name, isSecret] : m_claims) {
        const Node *claim = token.claim(name);
        if (!claim)
            continue;
        Node &copy = kept.set(name, Node::ofText(recordedValue(claim->text, isSecret)));
        if (claim->kind != Node::Kind::List)
            continue;
        copy.kind = Node::Kind::List;
        for (const Node &item : claim->children)
            copy.children.push_back(Node::ofText(recordedValue(item.text, isSecret)));
    }
    if (token.validUntil != WallTime::max())
        kept.set(TrafficRecord::expiryClaim, Node::ofInteger(token.validUntil.time_since_epoch().count()));
    record.claims = writeCompactJson(kept);
}

void Redaction::copyFields(const Payload &payload, const Secrecy &fields, TrafficRecord &record) const
{
    record.size = payload.size();
    const auto copy = [&](const std::string &path, const JsonFindings &found, bool isSecret) {
        for (JsonFindings::Hit &hit : record.fields.emplace_back(path, found).second.hits) {
            if (!isStated(path, hit.text))
                hit.text = recordedValue(hit.text, isSecret || !looksLikeName(hit.text));
        }
    };
    for (const auto &[path, isSecret] : fields) {
        const FieldFindings &found = payload.findAll(path);
        copy(path, found.plain, isSecret);
        if (!found.doubtful.hits.empty())
            copy(TrafficRecord::doubtfulMark + path, found.doubtful, isSecret);
    }
}

} // namespace headgate

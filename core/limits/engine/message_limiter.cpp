#include "core/limits/engine/message_limiter.h"

#include "core/limits/engine/key_label.h"

namespace headgate {
namespace {

constexpr std::size_t maxRefusedDocuments = 64;
constexpr std::size_t maxDocuments = 10'000;
constexpr std::size_t longestDocumentName = 2048;
constexpr std::size_t maxDueWarnings = 16;

template <typename Item>
void pushBounded(std::vector<Item> &items, Item item, std::size_t max)
{
    if (items.size() == max)
        items.erase(items.begin());
    items.push_back(std::move(item));
}

} // namespace

MessageLimiter::MessageLimiter(RequestContext context, VerifyToken verifyToken)
    : m_context(std::move(context)), m_verifyToken(std::move(verifyToken)),
      m_framing(&Framing::of(m_context.route)), m_awaitsToken(m_context.awaitsToken()),
      m_tokensComeInBand(m_awaitsToken)
{
}

bool MessageLimiter::presentsToken(std::string_view message) const
{
    return m_framing->read(message).token.has_value();
}

void MessageLimiter::setDocument(std::string_view name)
{
    m_context.document = m_framing->keyOfDocument(name).substr(0, longestDocumentName);
}

void MessageLimiter::follow(const Snapshot &snapshot)
{
    m_payload.assign({});
    m_context.snapshot = &snapshot;
    m_context.identify();
    m_hasBlockedKey = !m_awaitsToken && m_context.hasBlockedKey();
    for (auto open = m_documents.begin(); open != m_documents.end() && !m_hasBlockedKey; ++open) {
        setDocument(open->first);
        m_hasBlockedKey = m_context.hasBlockedKey();
    }
    // A socket that has begun in one protocol stays in it.
    if (m_framing == &Framing::of(nullptr))
        m_framing = &Framing::of(m_context.route);
}

std::optional<WallTime> MessageLimiter::expiry() const
{
    const bool closes = m_context.route && m_context.route->closeOnTokenExpiry;
    const WallTime until = m_context.token.validUntil;
    return closes && until != WallTime::max() ? std::optional(until) : std::nullopt;
}

bool MessageLimiter::isCutOff(WallTime now)
{
    m_hasExpired = now >= expiry().value_or(WallTime::max()) || m_context.token.isRevoked();
    return m_context.isBlocked || m_hasBlockedKey || m_hasExpired;
}

std::vector<std::string> MessageLimiter::takeDueDenials()
{
    std::vector<std::string> denials;
    for (; !m_deferredClose && !m_deferredDenials.empty(); m_deferredDenials.erase(m_deferredDenials.begin()))
        denials.push_back(std::move(m_deferredDenials.front().second));
    return denials;
}

void MessageLimiter::dropMessage()
{
    constexpr std::size_t membersKept = 8;
    m_payload.assign({});
    emptyAndTrim(m_reply.text);
    emptyAndTrim(m_reply.binary);
    m_context.message = nullptr;
    m_bytes = {};
    emptyAndTrim(m_message.fields, 0);
    m_provisional.clear();
    const auto trim = [](auto &members) {
        members.clear();
        if (members.capacity() > membersKept)
            members.shrink_to_fit();
    };
    trim(m_named);
    trim(m_freed);
}

std::size_t MessageLimiter::heldBytes() const
{
    constexpr std::size_t bytesOfEntry = 512;
    return bytesOfEntry * (m_documents.size() + m_members.entries() + m_provisional.size() + m_named.size() +
                           m_freed.size()) +
           m_documentNameBytes +
           longestDocumentName * (m_refusedDocuments.size() + m_deferredDenials.size()) +
           m_payload.ownBytes() + m_message.fields.size();
}

HeldSlots MessageLimiter::end()
{
    m_deferredClose.reset();
    m_documentNameBytes = 0;
    HeldSlots all = std::move(m_slots);
    all.adopt(std::move(m_taken));
    for (auto &[name, slots] : std::exchange(m_documents, {}))
        all.adopt(std::move(slots));
    all.adopt(m_members.takeAll());
    return all;
}

void MessageLimiter::take(Sender sender, std::string_view bytes, std::size_t attachedBytes)
{
    take(sender, {}, m_framing->read(bytes));
    m_bytes = bytes;
    m_payload.assignMessage(m_message.fields.empty() ? bytes : m_message.fields, bytes.size() + attachedBytes,
                            sender);
}

void MessageLimiter::take(Sender sender, Payload payload, FramedMessage message)
{
    m_sender = sender;
    m_payload = std::move(payload);
    m_message = std::move(message);
    m_bytes = {};
    m_context.message = &m_payload;
    m_provisional.clear();
    m_namesMembers = false;
    m_presentedToken = {};
    m_wasRefused = false;
    if (m_message.document)
        setDocument(*m_message.document);
    m_step = 0;
    m_action = Action::Forward;
    m_named.clear();
    m_freed.clear();
}

const Plan *MessageLimiter::nextPlan(WallTime now)
{
    m_context.now = now;
    const std::size_t rules = m_context.route && !m_context.isExempt ? m_context.route->messages.size() : 0;
    for (m_plan.clear(); m_action == Action::Forward;) {
        const std::size_t step = m_step++;
        m_stage = static_cast<Stage>(std::min<std::size_t>(step, 2));
        if (m_stage == Stage::Socket) {
            planSocket();
        } else if (m_stage == Stage::Document) {
            planDocument();
        } else if (step - 2 < rules) {
            planRule(m_context.route->messages[step - 2]);
        } else {
            commit();
            break;
        }
        if (!m_plan.charges.empty() || m_plan.disposition != Plan::Disposition::Forward) {
            if (m_sender == Sender::Client && m_plan.disposition == Plan::Disposition::Forward)
                m_plan.checkBans(m_context, m_stage == Stage::Rules || !m_context.route
                                                ? m_context.snapshot->file().generalBans
                                                : m_context.route->otherBans);
            m_plan.observeMentioned(m_context);
            return &m_plan;
        }
    }
    return nullptr;
}

void MessageLimiter::planSocket()
{
    if (m_context.isBlocked || m_hasBlockedKey)
        return m_plan.denyAsBlocked(m_context);
    if (m_hasExpired)
        return m_plan.denyForToken(m_context,
                                   m_context.token.isRevoked() ? TokenState::Revoked : TokenState::Expired);
    if (!std::exchange(m_awaitsToken, false))
        return;
    m_context.token = m_presentedToken = m_verifyToken(m_message.token.value_or(""));
    m_context.identifyCaller();
    if (m_context.token.isValid())
        m_plan.addRoutePolicies(m_context, Moment::Token);
    else
        m_plan.denyForToken(m_context, m_context.token.state);
}

void MessageLimiter::planDocument()
{
    if (!m_message.document || m_sender == Sender::Server || m_documents.contains(*m_message.document))
        return;
    if (m_message.document->size() > longestDocumentName || m_documents.size() == maxDocuments) {
        m_plan.disposition = Plan::Disposition::Deny;
        m_plan.response = &m_context.snapshot->file().responses[LimitedResponse];
        m_plan.problem = "too many documents, or too long a name";
        return;
    }
    // A server may keep a close of a document that it does not know, and apply it once that is opened.
    if (m_message.kind == MessageKind::Close) {
        m_action = Action::Drop;
        return;
    }
    // What a client sent before it heard of the refusal must not be refused again and again.
    if (const auto refused =
            std::find(m_refusedDocuments.begin(), m_refusedDocuments.end(), *m_message.document);
        refused != m_refusedDocuments.end()) {
        if (!m_message.token) {
            m_action = Action::Drop;
            return;
        }
        m_refusedDocuments.erase(refused);
        std::erase_if(m_deferredDenials,
                      [this](const auto &denial) { return denial.first == *m_message.document; });
    }
    if (m_tokensComeInBand && m_message.token) {
        RequestContext other = m_context;
        other.token = m_presentedToken = m_verifyToken(*m_message.token);
        other.identifyCaller();
        if (!other.token.isValid())
            return m_plan.denyForToken(m_context, other.token.state);
        if (other.tenant != m_context.tenant)
            return m_plan.denyForToken(m_context, TokenState::OtherTenant);
    }
    m_plan.addRoutePolicies(m_context, Moment::Document);
    if (m_plan.charges.empty())
        openDocument({});
}

void MessageLimiter::openDocument(HeldSlots slots)
{
    m_documents.emplace(*m_message.document, std::move(slots));
    m_documentNameBytes += m_message.document->size();
    m_deferredClose.reset();
}

void MessageLimiter::planRule(const MessageRule &rule)
{
    if (rule.from != m_sender ||
        (!rule.kinds.empty() && m_message.kind && !contains(rule.kinds, *m_message.kind)))
        return;
    const std::optional<Payload::Parts> parts = m_framing->partsFor(m_payload, rule);
    if (parts && parts->empty())
        return;
    if (!rule.holdsAnswer.empty())
        planProvisionalMembers(rule, parts);
    else if (rule.isAboutSlots())
        planMembers(rule, parts);
    else
        m_plan.addMessageRule(m_context, rule, m_payload, parts);
}

void MessageLimiter::planProvisionalMembers(const MessageRule &rule,
                                            const std::optional<Payload::Parts> &parts)
{
    const bool isTooMany = parts && parts->size() > JsonFindings::maxHits;
    std::vector<std::string> names;
    for (const std::size_t part : isTooMany ? Payload::Parts() : parts.value_or(Payload::Parts{0})) {
        names.push_back(concat(m_context.connection(), " #", ++m_provisionalNames));
        m_provisional[names.back()] = {HeldMembers::idOf(m_payload, part), &rule.holdsAnswer};
    }
    for (const std::size_t index : rule.policies) {
        const Policy &policy = m_context.snapshot->file().policies[index];
        Charge charge = m_context.chargeFor(policy);
        charge.members = names;
        charge.cost = isTooMany ? highestLimit : charge.cost;
        m_plan.add(policy, std::move(charge));
    }
}

void MessageLimiter::planMembers(const MessageRule &rule, const std::optional<Payload::Parts> &parts)
{
    const bool frees = rule.holds.empty();
    const std::string &field = frees ? rule.frees : rule.holds;
    const auto isInDoubt = [this](const std::string &path) {
        const FieldFindings &all = m_payload.findAll(path);
        return !all.plain.isWellFormed || all.plain.isAmbiguous || !all.doubtful.hits.empty();
    };
    const auto testIsInDoubt = [&isInDoubt](const FieldTest &test) { return isInDoubt(test.field); };
    if (frees && (isInDoubt(field) || std::any_of(rule.when.begin(), rule.when.end(), testIsInDoubt) ||
                  std::any_of(rule.unless.begin(), rule.unless.end(), testIsInDoubt)))
        return;

    const JsonFindings &found = m_payload.find(field);
    const bool isUncountable =
        found.hasMoreHits || (!frees && m_framing->whatIsNotJson() == Framing::NotJson::IsRefused &&
                              m_payload.isMalformedAt(field));
    std::map<std::string, std::size_t> labels; // With the first part that has each.
    for (const JsonFindings *reading : {&found, &m_payload.findAll(field).doubtful}) {
        for (const JsonFindings::Hit &hit : reading->hits) {
            if (!isAmong(hit.part, parts))
                continue;
            std::string label;
            appendValueLabel(label, hit.text, {}, false);
            labels.emplace(std::move(label), hit.part);
        }
    }

    for (const std::size_t index : rule.policies) {
        const Policy &policy = m_context.snapshot->file().policies[index];
        Charge charge = m_context.chargeFor(policy);
        charge.members.clear();
        for (const auto &[label, part] : labels) {
            Member member(charge.counter.space, charge.counter.key, label);
            if (frees)
                m_freed.emplace_back(std::move(member), part);
            else if (!m_members.has(m_named.emplace_back(std::move(member))))
                charge.members.push_back(label);
        }
        if (isUncountable) {
            charge.members.clear();
            charge.cost = highestLimit;
        }
        if (!charge.members.empty() || isUncountable)
            m_plan.add(policy, std::move(charge));
    }
}

const Decision &MessageLimiter::takeOutcome(Outcome outcome, WallTime now)
{
    m_outcome = std::move(outcome);
    const Decision &decision = m_decision.emplace(m_context, m_plan, m_outcome);
    if (!decision.forwards())
        refuse(decision, now);
    else if (m_stage == Stage::Socket)
        m_slots.adopt(std::move(m_outcome.slots));
    else if (m_stage == Stage::Document)
        openDocument(std::move(m_outcome.slots));
    else if (!m_outcome.slots.empty())
        m_taken.adopt(std::move(m_outcome.slots));

    if (decision.warnedBy && decision.forwards()) {
        const Policy &policy = *m_plan.policies[*decision.warnedBy];
        pushBounded(m_dueWarnings, {m_context.snapshot->spaceOf(policy), idOf(*policy.warning)},
                    maxDueWarnings);
    }
    return decision;
}

void MessageLimiter::refuse(const Decision &decision, WallTime now)
{
    m_wasRefused = true;
    m_taken.releaseAll();
    const Response &response = *decision.response;
    if (m_stage == Stage::Rules &&
        (response.drop || response.reply || (!response.close && m_framing->repliesUnasked()))) {
        std::optional<SocketReply> reply =
            response.drop ? std::nullopt : m_framing->reply(decision, now, m_bytes, m_sender);
        m_action = reply ? Action::Reply : Action::Drop;
        m_reply = std::move(reply).value_or(SocketReply());
        return;
    }
    m_action = Action::Close;
    m_reply = renderClose(decision, now);
    if (m_stage != Stage::Document || (m_documents.empty() && !decision.refusedBy))
        return;
    pushBounded(m_refusedDocuments, std::string(m_message.document->substr(0, longestDocumentName + 1)),
                maxRefusedDocuments);
    std::string denial = m_framing->denial(*m_message.document, m_reply.text);
    if (m_documents.empty()) {
        // A client opens its documents one after another, and the next may be allowed.
        m_action = Action::Drop;
        m_deferredClose = m_deferredClose.value_or(m_reply);
        pushBounded(m_deferredDenials, {std::string(*m_message.document), std::move(denial)},
                    maxRefusedDocuments);
    } else {
        m_action = Action::Reply;
        m_reply.binary = std::move(denial);
    }
}

/// Slots change hands only for a message that the upstream gets.
void MessageLimiter::commit()
{
    if (m_message.document && (m_message.kind == MessageKind::Close || m_message.deniesAccess)) {
        if (const auto open = m_documents.find(*m_message.document); open != m_documents.end()) {
            m_documentNameBytes -= open->first.size();
            m_documents.erase(open);
        }
    }
    commitMembers();
}

void MessageLimiter::commitMembers()
{
    const bool followsCalls = m_context.route && m_context.route->holdsAnswers;
    if (m_sender == Sender::Server)
        m_namesMembers = m_members.noteAnswers(m_payload);
    else if (followsCalls)
        m_members.noteCalls(m_payload);
    std::sort(m_named.begin(), m_named.end());
    for (auto &[member, part] : m_freed) {
        if (followsCalls && m_sender == Sender::Client)
            m_members.freeOnSuccess(HeldMembers::idOf(m_payload, part), std::move(member));
        else if (!std::binary_search(m_named.begin(), m_named.end(), member))
            m_members.free(member);
    }
    while (!m_taken.empty()) {
        const Slot &slot = m_taken.last();
        const auto provisional = slot.member ? m_provisional.find(*slot.member) : m_provisional.end();
        m_taken.handLastTo(provisional != m_provisional.end()
                               ? m_members.slotsAwaiting(provisional->second.id, *provisional->second.field)
                           : slot.member
                               ? m_members.slotsOf({slot.counter.space, slot.counter.key, *slot.member})
                               : m_slots);
    }
}

std::string MessageLimiter::idOf(const Warning &warning) const
{
    const JsonFindings &found = m_payload.find(warning.idField);
    std::string id;
    if (!found.hits.empty())
        appendValueLabel(id, found.hits.front().text, {}, false);
    return id;
}

void MessageLimiter::addDueWarning(std::string &message)
{
    for (auto due = m_dueWarnings.begin(); due != m_dueWarnings.end(); ++due) {
        const Policy *policy = m_context.snapshot->policyOfSpace(due->space);
        if (!policy || !policy->warning || idOf(*policy->warning) != due->id)
            continue;
        if (const auto parts = m_payload.partsPassing(policy->warning->when);
            (parts && parts->empty()) || !m_payload.find(policy->warning->idField).isWellFormed)
            continue;
        m_dueWarnings.erase(due);
        for (const Warning::Addition &addition : policy->warning->messageFields)
            addJsonField(message, addition.field, addition.json);
        return;
    }
}

} // namespace headgate

#include "core/limits/engine/conversation.h"

#include "core/limits/engine/key_label.h"

namespace headgate {
namespace {

constexpr std::size_t mostRefusedDocuments = 64;
constexpr std::size_t mostDocuments = 10'000;
constexpr std::size_t longestDocumentName = 2048;
constexpr std::size_t mostDueWarnings = 16;

template <typename Item>
void pushBounded(std::vector<Item> &items, Item item, std::size_t most)
{
    if (items.size() == most)
        items.erase(items.begin());
    items.push_back(std::move(item));
}

} // namespace

Conversation::Conversation(Subject subject, HeldSlots slots, VerifyToken verifyToken)
    : m_subject(std::move(subject)), m_verifyToken(std::move(verifyToken)),
      m_framing(m_subject.route ? m_subject.route->framing : std::nullopt),
      m_awaitsToken(m_subject.awaitsToken()), m_tokensComeInBand(m_awaitsToken), m_slots(std::move(slots))
{
}

bool Conversation::presentsToken(std::string_view message)
{
    return YjsMessage::read(message, Framing::Hocuspocus).token.has_value();
}

void Conversation::follow(const Snapshot &snapshot)
{
    m_payload.assign({});
    m_subject.snapshot = &snapshot;
    m_subject.identify();
    m_hasBlockedKey = !m_awaitsToken && m_subject.hasBlockedKey();
    for (auto open = m_documents.begin(); open != m_documents.end() && !m_hasBlockedKey; ++open) {
        m_subject.document = open->first.substr(0, open->first.find('\0'));
        m_hasBlockedKey = m_subject.hasBlockedKey();
    }
    if (m_subject.route && m_subject.route->framing && !m_framing)
        m_framing = m_subject.route->framing;
}

std::optional<WallTime> Conversation::expiry() const
{
    const bool closes = m_subject.route && m_subject.route->closeOnTokenExpiry;
    const WallTime until = m_subject.token.validUntil;
    return closes && until != WallTime::max() ? std::optional(until) : std::nullopt;
}

bool Conversation::isCutOff(WallTime now)
{
    m_hasExpired = now >= expiry().value_or(WallTime::max());
    return m_subject.isBlocked || m_hasBlockedKey || m_hasExpired;
}

std::vector<std::string> Conversation::takeDueDenials()
{
    std::vector<std::string> denials;
    for (; !m_deferredClose && !m_deferredDenials.empty(); m_deferredDenials.erase(m_deferredDenials.begin()))
        denials.push_back(std::move(m_deferredDenials.front().second));
    return denials;
}

void Conversation::dropMessage()
{
    constexpr std::size_t membersKept = 8;
    m_payload.assign({});
    emptyAndTrim(m_remark.text);
    emptyAndTrim(m_remark.binary);
    for (std::vector<Member> *members : {&m_named, &m_freed}) {
        members->clear();
        if (members->capacity() > membersKept)
            members->shrink_to_fit();
    }
}

std::size_t Conversation::heldBytes() const
{
    constexpr std::size_t bytesOfEntry = 512;
    return bytesOfEntry * (m_documents.size() + m_members.size() + m_named.size() + m_freed.size()) +
           m_documentNameBytes +
           longestDocumentName * (m_refusedDocuments.size() + m_deferredDenials.size()) +
           m_payload.ownBytes();
}

void Conversation::end()
{
    m_deferredClose.reset();
    m_documentNameBytes = 0;
    m_slots.releaseAll();
    m_taken.releaseAll();
    m_documents.clear();
    m_members.clear();
}

void Conversation::take(Sender sender, std::string_view bytes)
{
    Payload payload;
    payload.assignMessage(bytes, sender);
    take(sender, std::move(payload), m_framing ? YjsMessage::read(bytes, *m_framing) : YjsMessage());
}

void Conversation::take(Sender sender, Payload payload, const YjsMessage &yjs)
{
    m_sender = sender;
    m_payload = std::move(payload);
    m_yjs = yjs;
    m_presentedToken = {};
    m_wasRefused = false;
    // Behind a NUL, Hocuspocus tells apart the sessions that one socket has in one document.
    if (m_yjs.document)
        m_subject.document =
            m_yjs.document->substr(0, std::min(m_yjs.document->find('\0'), longestDocumentName));
    m_step = 0;
    m_fate = Fate::Forward;
    m_named.clear();
    m_freed.clear();
}

const Plan *Conversation::nextPlan()
{
    const std::size_t rules = m_subject.route && !m_subject.isExempt ? m_subject.route->messages.size() : 0;
    for (m_plan.clear(); m_fate == Fate::Forward;) {
        const std::size_t step = m_step++;
        m_stage = static_cast<Stage>(std::min<std::size_t>(step, 2));
        if (m_stage == Stage::Socket) {
            planSocket();
        } else if (m_stage == Stage::Document) {
            planDocument();
        } else if (step - 2 < rules) {
            planRule(m_subject.route->messages[step - 2]);
        } else {
            commit();
            break;
        }
        if (!m_plan.charges.empty() || m_plan.course != Plan::Course::Forward) {
            m_plan.observeMentioned(m_subject);
            return &m_plan;
        }
    }
    return nullptr;
}

void Conversation::planSocket()
{
    if (m_subject.isBlocked || m_hasBlockedKey)
        return m_plan.turnAwayAsBlocked(m_subject);
    if (m_hasExpired)
        return m_plan.turnAwayForToken(m_subject, TokenState::Expired);
    if (!std::exchange(m_awaitsToken, false))
        return;
    m_subject.token = m_presentedToken = m_verifyToken(m_yjs.token.value_or(""));
    m_subject.identifyCaller();
    if (m_subject.token.isValid())
        m_plan.addRoutePolicies(m_subject, Moment::Token);
    else
        m_plan.turnAwayForToken(m_subject, m_subject.token.state);
}

void Conversation::planDocument()
{
    if (!m_yjs.document || m_sender == Sender::Server || m_documents.contains(*m_yjs.document))
        return;
    if (m_yjs.document->size() > longestDocumentName || m_documents.size() == mostDocuments) {
        m_plan.course = Plan::Course::TurnAway;
        m_plan.response = &m_subject.snapshot->file().responses[LimitedResponse];
        m_plan.problem = "too many documents, or too long a name";
        return;
    }
    // Hocuspocus would keep a close of a document that it does not know, and apply it once that is opened.
    if (m_yjs.kind == YjsKind::Close) {
        m_fate = Fate::Drop;
        return;
    }
    // What a client sent before it heard of the refusal must not be refused again and again.
    if (const auto refused = std::find(m_refusedDocuments.begin(), m_refusedDocuments.end(), *m_yjs.document);
        refused != m_refusedDocuments.end()) {
        if (!m_yjs.token) {
            m_fate = Fate::Drop;
            return;
        }
        m_refusedDocuments.erase(refused);
        std::erase_if(m_deferredDenials,
                      [this](const auto &denial) { return denial.first == *m_yjs.document; });
    }
    if (m_tokensComeInBand && m_yjs.token) {
        Subject other = m_subject;
        other.token = m_presentedToken = m_verifyToken(*m_yjs.token);
        other.identifyCaller();
        if (!other.token.isValid())
            return m_plan.turnAwayForToken(m_subject, other.token.state);
        if (other.tenant != m_subject.tenant)
            return m_plan.turnAwayForToken(m_subject, TokenState::OtherTenant);
    }
    m_plan.addRoutePolicies(m_subject, Moment::Document);
    if (m_plan.charges.empty())
        openDocument({});
}

void Conversation::openDocument(HeldSlots slots)
{
    m_documents.emplace(*m_yjs.document, std::move(slots));
    m_documentNameBytes += m_yjs.document->size();
    m_deferredClose.reset();
}

void Conversation::planRule(const MessageRule &rule)
{
    if (rule.from != m_sender || (!rule.kinds.empty() && m_yjs.kind && !contains(rule.kinds, *m_yjs.kind)))
        return;
    const std::optional<Payload::Parts> parts = m_payload.partsPassing(rule.when, rule.unless);
    if (parts && parts->empty())
        return;
    if (!rule.holds.empty() || !rule.frees.empty())
        return planMembers(rule, parts);
    for (const std::size_t index : rule.policies) {
        const Policy &policy = m_subject.snapshot->file().policies[index];
        const Cost &cost = rule.cost ? *rule.cost : policy.cost;
        Charge charge = m_subject.chargeFor(policy);
        const std::optional<Count> price = m_payload.costOf(cost, cost.messageFields, parts);
        if (!price && !policy.shadow && charge.quota.limit != unlimited) {
            m_plan.clear();
            m_plan.course = Plan::Course::TurnAway;
            m_plan.response = &m_subject.snapshot->file().responses[policy.response];
            m_plan.problem = "the message is not JSON";
            return;
        }
        charge.cost = price.value_or(highestLimit);
        if (m_sender == Sender::Server) // A warning goes on an answer, and this has none.
            charge.warning.reset();
        m_plan.add(policy, std::move(charge));
    }
}

void Conversation::planMembers(const MessageRule &rule, const std::optional<Payload::Parts> &parts)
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
    std::vector<std::string> labels;
    for (const JsonFindings *reading : {&found, &m_payload.findAll(field).doubtful}) {
        for (const JsonFindings::Hit &hit : reading->hits) {
            if (isAmong(hit.part, parts))
                appendValueLabel(labels.emplace_back(), hit.text, {}, false);
        }
    }
    std::sort(labels.begin(), labels.end());
    labels.erase(std::unique(labels.begin(), labels.end()), labels.end());

    for (const std::size_t index : rule.policies) {
        const Policy &policy = m_subject.snapshot->file().policies[index];
        Charge charge = m_subject.chargeFor(policy);
        charge.members.clear();
        for (const std::string &label : labels) {
            const Member &member =
                (frees ? m_freed : m_named).emplace_back(charge.counter.space, charge.counter.key, label);
            if (!frees && !m_members.contains(member))
                charge.members.push_back(label);
        }
        if (found.hasMoreHits) {
            charge.members.clear();
            charge.cost = highestLimit;
        }
        if (!charge.members.empty() || found.hasMoreHits)
            m_plan.add(policy, std::move(charge));
    }
}

const Decision &Conversation::settle(Outcome outcome, WallTime now)
{
    m_outcome = std::move(outcome);
    const Decision &decision = m_decision.emplace(m_subject, m_plan, m_outcome);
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
        pushBounded(m_dueWarnings, {m_subject.snapshot->spaceOf(policy), idOf(*policy.warning)},
                    mostDueWarnings);
    }
    return decision;
}

void Conversation::refuse(const Decision &decision, WallTime now)
{
    m_wasRefused = true;
    m_taken.releaseAll();
    const Response &response = *decision.response;
    if (m_stage == Stage::Rules && (response.drop || response.reply)) {
        m_fate = response.drop ? Fate::Drop : Fate::Reply;
        m_remark = response.drop ? Remark() : renderReply(decision, now, m_payload.bytes());
        return;
    }
    m_fate = Fate::Close;
    m_remark = renderClose(decision, now);
    if (m_stage != Stage::Document || (m_documents.empty() && !decision.refusedBy))
        return;
    pushBounded(m_refusedDocuments, std::string(m_yjs.document->substr(0, longestDocumentName + 1)),
                mostRefusedDocuments);
    std::string denial = permissionDenied(*m_yjs.document, m_remark.text);
    if (m_documents.empty()) {
        // A client opens its documents one after another, and the next may be allowed.
        m_fate = Fate::Drop;
        m_deferredClose = m_deferredClose.value_or(m_remark);
        pushBounded(m_deferredDenials, {std::string(*m_yjs.document), std::move(denial)},
                    mostRefusedDocuments);
    } else {
        m_fate = Fate::Reply;
        m_remark.binary = std::move(denial);
    }
}

/// Slots change hands only for a message that the upstream gets.
void Conversation::commit()
{
    if (m_yjs.document && (m_yjs.kind == YjsKind::Close || m_yjs.deniesAccess)) {
        if (const auto open = m_documents.find(*m_yjs.document); open != m_documents.end()) {
            m_documentNameBytes -= open->first.size();
            m_documents.erase(open);
        }
    }
    std::sort(m_named.begin(), m_named.end());
    for (const Member &member : m_freed) {
        if (!std::binary_search(m_named.begin(), m_named.end(), member))
            m_members.erase(member);
    }
    while (!m_taken.empty()) {
        const Slot &slot = m_taken.last();
        HeldSlots &owner =
            slot.member ? m_members[{slot.counter.space, slot.counter.key, *slot.member}] : m_slots;
        m_taken.handLastTo(owner);
    }
}

std::string Conversation::idOf(const Warning &warning) const
{
    const JsonFindings &found = m_payload.find(warning.idField);
    std::string id;
    if (!found.hits.empty())
        appendValueLabel(id, found.hits.front().text, {}, false);
    return id;
}

void Conversation::addDueWarning(std::string &message)
{
    for (auto due = m_dueWarnings.begin(); due != m_dueWarnings.end(); ++due) {
        const Policy *policy = m_subject.snapshot->policyOfSpace(due->space);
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

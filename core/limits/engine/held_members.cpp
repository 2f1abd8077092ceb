#include "core/limits/engine/held_members.h"

#include "core/limits/engine/framing/json_rpc.h"
#include "core/limits/engine/key_label.h"

namespace headgate {

namespace {

constexpr std::size_t maxOpenCalls = 10'000;

const JsonFindings::Hit *hitIn(const JsonFindings &found, std::size_t part)
{
    const auto hit = std::ranges::lower_bound(found.hits, part, {}, &JsonFindings::Hit::part);
    return hit != found.hits.end() && hit->part == part ? &*hit : nullptr;
}

/// A server may write a number in another way than it came.
std::string labelOfId(const JsonFindings::Hit &hit)
{
    const std::optional<double> number = parseNumber(hit.text);
    std::string label = "#";
    appendValueLabel(label, number ? formatNumber(*number + 0.0) : hit.text, {}, false);
    return label;
}

bool statesValue(const JsonFindings::Hit *hit)
{
    return hit && hit->text != "null" && hit->text != "false";
}

} // namespace

std::string HeldMembers::idOf(const Payload &message, std::size_t part)
{
    const FieldFindings &found = message.findAll(JsonRpcFraming::idField);
    const JsonFindings::Hit *hit = hitIn(found.plain, part);
    // A server answers with null whatever it cannot read.
    const bool isSure = hit && found.plain.isWellFormed && !found.plain.isAmbiguous &&
                        found.doubtful.hits.empty() && !hit->isContainer && hit->text != "null";
    return isSure ? labelOfId(*hit) : "";
}

void HeldMembers::noteCalls(const Payload &message)
{
    const FieldFindings &ids = message.findAll(JsonRpcFraming::idField);
    m_hasLostTrack = m_hasLostTrack || ids.plain.hasMoreHits;
    for (const JsonFindings *reading : {&ids.plain, &ids.doubtful}) {
        for (const JsonFindings::Hit &hit : reading->hits) {
            m_hasLostTrack = m_hasLostTrack || m_calls.size() == maxOpenCalls;
            if (m_hasLostTrack)
                return;
            OpenCall &call = m_calls[labelOfId(hit)];
            call.isAmbiguous = call.count++ > 0;
        }
    }
}

HeldSlots &HeldMembers::slotsAwaiting(const std::string &id, const std::string &field)
{
    const auto call = m_calls.find(id);
    return call == m_calls.end() ? m_unnamed : call->second.slots[field];
}

void HeldMembers::freeOnSuccess(const std::string &id, Member member)
{
    if (const auto call = m_calls.find(id);
        call != m_calls.end() && has(member) && m_awaitedFrees < maxOpenCalls) {
        call->second.freed.push_back(std::move(member));
        ++m_awaitedFrees;
    }
}

bool HeldMembers::noteAnswers(const Payload &message)
{
    if (m_calls.empty())
        return false;
    bool hasRead = false;
    for (const JsonFindings::Hit &hit : message.find(JsonRpcFraming::idField).hits) {
        const auto call = m_calls.find(labelOfId(hit));
        if (call == m_calls.end() || hitIn(message.find(JsonRpcFraming::methodField), hit.part) ||
            --call->second.count > 0)
            continue;
        hasRead = hasRead || !call->second.slots.empty() || !call->second.freed.empty();
        settle(std::move(m_calls.extract(call).mapped()), message, hit.part);
    }
    return hasRead;
}

void HeldMembers::settle(OpenCall call, const Payload &answer, std::size_t part)
{
    const bool isSure = !call.isAmbiguous && !m_hasLostTrack;
    m_awaitedFrees -= call.freed.size();
    if (!call.freed.empty() && isSure && statesValue(hitIn(answer.find(JsonRpcFraming::resultField), part)))
        std::ranges::for_each(call.freed, [this](const Member &member) { free(member); });
    for (auto &[field, slots] : call.slots) {
        const JsonFindings found = answer.findOnce(field);
        const JsonFindings::Hit *name = hitIn(found, part);
        if (!isSure) {
            m_unnamed.adopt(std::move(slots));
            continue;
        }
        while (statesValue(name) && !slots.empty()) {
            std::string label;
            appendValueLabel(label, name->text, {}, false);
            slots.handLastTo(m_members[{slots.last().counter.space, slots.last().counter.key, label}]);
        }
    }
}

HeldSlots HeldMembers::takeAll()
{
    HeldSlots all = std::move(m_unnamed);
    for (auto &[member, slots] : std::exchange(m_members, {}))
        all.adopt(std::move(slots));
    for (auto &[id, call] : std::exchange(m_calls, {})) {
        for (auto &[field, slots] : call.slots)
            all.adopt(std::move(slots));
    }
    m_awaitedFrees = 0;
    return all;
}

} // namespace headgate

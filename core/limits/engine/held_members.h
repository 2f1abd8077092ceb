// The concurrency slots that one socket's messages hold, by their names. Owned by one thread at a time.
#pragma once

#include "core/limits/engine/payload.h"
#include "core/limits/limiter/held_slots.h"

#include <map>

namespace headgate {

/// Where a name comes in the answer to a JSON-RPC call, it follows all of the socket's calls. An answer
/// counts only if it can be that call's and no other's, so no client frees a slot by using an id twice.
class HeldMembers {
public:
    /// A counter's space and key, and one of its members.
    using Member = std::tuple<std::uint64_t, std::string, std::string>;

    [[nodiscard]] bool has(const Member &member) const { return m_members.contains(member); }
    [[nodiscard]] HeldSlots &slotsOf(const Member &member) { return m_members[member]; }
    void free(const Member &member) { m_members.erase(member); }

    /// How calls are told apart. Empty if that part of the message has no id.
    [[nodiscard]] static std::string idOf(const Payload &message, std::size_t part);
    /// For each message that the server gets.
    void noteCalls(const Payload &message);
    /// After that: where a slot waits for its name, in `field` of the answer to the call `id`.
    [[nodiscard]] HeldSlots &slotsAwaiting(const std::string &id, const std::string &field);
    /// After that: frees `member` if the call `id` succeeds.
    void freeOnSuccess(const std::string &id, Member member);
    /// For each message that the client gets. True if it needed more of it than its ids.
    bool noteAnswers(const Payload &message);

    [[nodiscard]] std::size_t entries() const { return m_members.size() + m_calls.size() + m_awaitedFrees; }
    [[nodiscard]] HeldSlots takeAll();

private:
    struct OpenCall {
        std::size_t count = 0;
        bool isAmbiguous = false;
        std::map<std::string, HeldSlots> slots; ///< By the field that is to name them.
        std::vector<Member> freed;
    };

    void settle(OpenCall call, const Payload &answer, std::size_t part);

    std::map<Member, HeldSlots> m_members;
    std::map<std::string, OpenCall> m_calls;
    std::size_t m_awaitedFrees = 0;
    bool m_hasLostTrack = false;
    HeldSlots m_unnamed; ///< They stay until the socket ends.
};

} // namespace headgate

// The Socket.IO sessions that are on long-polling, whose requests come on any connection. Safe on any thread.
#pragma once

#include "core/limits/admission/message_admission.h"
#include "core/proxy/gateway/relay/message_joiner.h"
#include "core/proxy/net/event_loop.h"

#include <list>
#include <mutex>
#include <unordered_map>

namespace headgate {

struct PollingSession {
    static constexpr std::size_t maxUnfetchedBytes = 256 << 10;

    /// What deciding on its packets needs. Whoever does that has it for the time.
    struct Decider {
        SuspendedSession admission;
        std::array<MessageJoiner, 2> joiners; ///< By their senders.
    };

    std::optional<Decider> decider = Decider();
    std::vector<Frame> inbox;  ///< From the upstream, and not decided on yet.
    std::vector<Frame> outbox; ///< For the client's next poll.
    /// Of the upstream's last answer to a poll. It says which web pages may read the gateway's answers too.
    HeaderList fields;
    std::optional<Answer> failure; ///< The answer of a poll that has failed, which ends the session.
    bool isPolled = false;         ///< By the client.
    bool isPostedTo = false;       ///< By the client.
    bool pollIsOut = false;        ///< At the upstream.
    bool isClosing = false;        ///< A rule has ended it, and the client has yet to hear that.
    /// It stays known as that for a while: its slots are free, so it must not go on at the upstream.
    bool isOver = false;

    /// Replies of the gateway's own are dropped while the client leaves too many unfetched.
    void addReplies(std::vector<std::string> replies);
    [[nodiscard]] std::size_t heldBytes() const;
};

/// A session that nobody visits ends after a while, and the one that has rested longest gives way if there
/// are too many or they hold too much.
class PollingSessions {

public:
    static constexpr std::size_t maxResting = 100'000;
    static constexpr std::size_t maxHeldBytes = 64 << 20;
    static constexpr Duration longestRest = 60s;

    class Visit;

private:
    struct Entry {
        std::string name;
        PollingSession session;
        std::vector<const Visit *> visits;
        Instant restsSince;
        std::size_t countedBytes = 0;
    };

public:
    /// One task's access to a session. Owned by that task's thread.
    class Visit {
    public:
        /// `owner` is scheduled whenever another visit has changed the session.
        Visit(PollingSessions &sessions, const std::string &name, Task &owner, AdmissionHost &host);
        Visit(const Visit &) = delete;
        ~Visit();

        /// Calls `action` under the lock.
        template <typename Action>
        auto look(Action action)
        {
            const std::lock_guard lock(m_sessions.m_mutex);
            return action(session());
        }
        /// The same, and the other visits hear of it.
        template <typename Action>
        void change(Action action)
        {
            const std::lock_guard lock(m_sessions.m_mutex);
            action(session());
            wakeOthers();
        }

    private:
        [[nodiscard]] PollingSession &session() const { return m_entry->session; }
        void wakeOthers() const;

        PollingSessions &m_sessions;
        AdmissionHost &m_host;
        std::shared_ptr<Task *> m_owner;
        std::list<Entry>::iterator m_entry;
    };

    /// Ends the sessions that have rested since before `time`.
    void endResting(Instant time, AdmissionHost &host);

private:
    /// Under the lock. Each takes those out that are due to end.
    [[nodiscard]] std::list<Entry> putToRest(std::list<Entry>::iterator entry, Instant now);
    [[nodiscard]] std::list<Entry> takeDue(Instant time);

    /// Not under the lock, since it calls the store and the recorder.
    static void endAll(std::list<Entry> &entries, AdmissionHost &host);

    std::mutex m_mutex;
    std::list<Entry> m_visited;
    std::list<Entry> m_resting;     ///< The one that has rested longest first.
    std::size_t m_countedBytes = 0; ///< Of each session, as its last visit left it.
    std::unordered_map<std::string_view, std::list<Entry>::iterator> m_byName;
};

} // namespace headgate

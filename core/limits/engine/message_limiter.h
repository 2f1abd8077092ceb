// What one WebSocket holds, and what becomes of each of its messages. Owned by the thread that relays it.
#pragma once

#include "core/base/close_code.h"
#include "core/limits/engine/answer.h"
#include "core/limits/engine/framing/framing.h"
#include "core/limits/engine/held_members.h"

namespace headgate {

/// A message may need several decisions, one after another: for the socket, for its document, and for each
/// rule that matches. So the caller asks `nextPlan` until there is none, and answers each with `takeOutcome`.
class MessageLimiter {
public:
    enum class Action { Forward, Drop, Reply, Close };
    /// How long the refusal of a socket's first document waits for another document to open.
    static constexpr Duration documentGrace = 500ms;
    using VerifyToken = std::function<Token(std::string_view)>;

    /// `context` is the handshake's. Its request must outlive this.
    MessageLimiter(RequestContext context, VerifyToken verifyToken);

    [[nodiscard]] const RequestContext &context() const { return m_context; }
    /// Whether no message may pass before one that `presentsToken`.
    [[nodiscard]] bool awaitsToken() const { return m_awaitsToken; }
    [[nodiscard]] bool presentsToken(std::string_view message) const;

    /// Later messages follow another policy file. What is held stays. Not during a message.
    void follow(const Snapshot &snapshot);
    /// When the socket is to end because its token has expired, if its route asks for that.
    [[nodiscard]] std::optional<WallTime> expiry() const;
    /// Whether the next message, be it an empty one, ends the socket: its address or key has been blocked, or
    /// its token has expired or been revoked.
    [[nodiscard]] bool isCutOff(WallTime now);
    /// The close for a socket on which every document so far was refused. The caller sends it if it is still
    /// here after `documentGrace`.
    [[nodiscard]] const std::optional<SocketReply> &deferredClose() const { return m_deferredClose; }
    /// The messages that deny those documents, once another has opened.
    [[nodiscard]] std::vector<std::string> takeDueDenials();
    /// About how much memory its documents, its members and the message's fields take.
    [[nodiscard]] std::size_t heldBytes() const;
    /// Lets go of the message, once its action has been carried out.
    void dropMessage();
    /// Gives up all the slots that messages took.
    HeldSlots end();

    /// They may be moved to another limiter of the same session, between two messages.
    [[nodiscard]] HeldMembers &members() { return m_members; }
    [[nodiscard]] const Framing &framing() const { return *m_framing; }

    /// `bytes` must stay until the message's action is known. `attachedBytes` count for its size.
    void take(Sender sender, std::string_view bytes, std::size_t attachedBytes = 0);
    /// For a message that has been read before.
    void take(Sender sender, Payload payload, FramedMessage message);
    [[nodiscard]] const Plan *nextPlan(WallTime now);
    /// The decision is valid until the next call of any kind.
    const Decision &takeOutcome(Outcome outcome, WallTime now);

    [[nodiscard]] Sender sender() const { return m_sender; }
    [[nodiscard]] const Payload &payload() const { return m_payload; }
    [[nodiscard]] const FramedMessage &message() const { return m_message; }
    /// Whether the message has a token that counts.
    [[nodiscard]] bool bringsToken() const
    {
        return m_tokensComeInBand && m_sender == Sender::Client && m_message.token;
    }
    /// The one in the message, if it had to be verified.
    [[nodiscard]] const Token &presentedToken() const { return m_presentedToken; }
    [[nodiscard]] bool wasRefused() const { return m_wasRefused; }
    /// Whether the message is an answer that has named a slot, or has freed one.
    [[nodiscard]] bool namesMembers() const { return m_namesMembers; }
    [[nodiscard]] Action action() const { return m_action; }
    /// For a reply or a close.
    [[nodiscard]] const SocketReply &reply() const { return m_reply; }
    /// The text that the client is sent before that close, if its protocol has one.
    [[nodiscard]] std::string farewell() const
    {
        return m_stage == Stage::Rules && m_reply.code != Abnormal
                   ? m_framing->farewell(m_bytes, m_reply.text)
                   : "";
    }
    /// Adds the fields of a warning to the server's message that was taken, if one is waiting for it.
    void addDueWarning(std::string &message);

private:
    enum class Stage { Socket, Document, Rules };
    using Member = HeldMembers::Member;
    /// A slot that the call `id` takes under a name of the gateway's, until `field` of its answer has its
    /// own.
    struct Provisional {
        std::string id;
        const std::string *field;
    };
    struct DueWarning {
        std::uint64_t space;
        std::string id;
    };

    void setDocument(std::string_view name);
    void planSocket();
    void planDocument();
    void planRule(const MessageRule &rule);
    void planMembers(const MessageRule &rule, const std::optional<Payload::Parts> &parts);
    void planProvisionalMembers(const MessageRule &rule, const std::optional<Payload::Parts> &parts);
    void openDocument(HeldSlots slots);
    void refuse(const Decision &decision, WallTime now);
    void commit();
    void commitMembers();
    [[nodiscard]] std::string idOf(const Warning &warning) const;

    RequestContext m_context;
    VerifyToken m_verifyToken;
    const Framing *m_framing;
    bool m_awaitsToken;
    bool m_tokensComeInBand;
    bool m_hasBlockedKey = false;
    bool m_hasExpired = false;
    HeldSlots m_slots;
    std::map<std::string, HeldSlots, std::less<>> m_documents;
    std::size_t m_documentNameBytes = 0;
    std::vector<std::string> m_refusedDocuments;
    std::optional<SocketReply> m_deferredClose;
    std::vector<std::pair<std::string, std::string>> m_deferredDenials; ///< By document.
    HeldMembers m_members;
    std::uint64_t m_provisionalNames = 0;
    std::vector<DueWarning> m_dueWarnings;

    // Of the message that is being decided.
    Sender m_sender = Sender::Client;
    std::string_view m_bytes;
    Payload m_payload;
    FramedMessage m_message;
    Token m_presentedToken;
    bool m_wasRefused = false;
    std::size_t m_step = 0;
    Stage m_stage = Stage::Socket;
    HeldSlots m_taken;
    std::vector<Member> m_named;
    std::vector<std::pair<Member, std::size_t>> m_freed; ///< With the part that names it.
    std::map<std::string, Provisional> m_provisional;
    bool m_namesMembers = false;
    Plan m_plan;
    Outcome m_outcome;
    std::optional<Decision> m_decision;
    Action m_action = Action::Forward;
    SocketReply m_reply;
};

} // namespace headgate

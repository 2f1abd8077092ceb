// One thing that happened to the gateway, with what deciding on it needs and nothing secret.
#pragma once

#include "core/base/ip_address.h"
#include "core/config/policy/message_rule.h"
#include "core/limits/engine/answer_facts.h"
#include "core/limits/engine/json_search.h"
#include "core/limits/identity/jwt.h"

namespace headgate {

struct TrafficRecord {
    static constexpr char doubtfulMark = '\x01';
    /// The member of `claims` that holds when the token expires, in microseconds.
    static constexpr std::string_view expiryClaim = "\x01until";

    enum class Kind {
        Request,
        OpenSocket, ///< The handshake of a socket that was open before the recording began.
        Message,
        End,          ///< Of a request or a socket.
        Gap,          ///< `size` records were dropped here.
        Full,         ///< The recording reached its size, and ends here.
        PolicyChange, ///< The live policy, or a key action, changed here.
        Status,       ///< Of an answer that has begun.
    };

    Kind kind = Kind::Request;
    std::uint64_t id = 0; ///< Of the request or the socket.
    Instant time;
    WallTime wallTime;
    bool wasAllowed = false;

    std::string method;
    std::string target;
    std::string host;
    std::string connection;
    IpAddress client;
    bool websocket = false;
    bool wasRefusedByQueue = false; ///< A request that has waited is recorded when its wait ends.
    std::vector<std::pair<std::string, std::string>> headers;
    TokenState tokenState = TokenState::Absent;
    std::string claims; ///< As JSON.

    std::uint64_t size = 0; ///< Of the body or the message.
    /// By path. What is doubtful follows what is plain, with `doubtfulMark` before its path.
    std::vector<std::pair<std::string, JsonFindings>> fields;

    Sender sender = Sender::Client;
    std::optional<MessageKind> messageKind;
    std::optional<std::string> document;
    bool presentsToken = false;
    bool deniesAccess = false;

    AnswerFacts answer; ///< Of a status or an end.
};

/// Appends the record with its length before it and its checksum behind it.
void encodeRecord(std::string &out, const TrafficRecord &record);
/// The same in two steps, of which a network thread takes only the first.
void encodeBody(std::string &out, const TrafficRecord &record);
void frameRecord(std::string &out, std::string_view body);

enum class Decoded { Record, Incomplete, Damaged };
/// Takes one record off `bytes`, if it is whole.
[[nodiscard]] Decoded decodeRecord(std::string_view &bytes, TrafficRecord &record);

struct RecordBody {
    std::string_view bytes;
    std::uint64_t id = 0;
};
/// The same in two steps and without the checksum, for records that have never been on a disk.
[[nodiscard]] std::optional<RecordBody> takeUnchecked(std::string_view &bytes);
[[nodiscard]] bool decodeBody(std::string_view body, TrafficRecord &record);

} // namespace headgate

// What is charged for an event, and the rules for the messages inside a WebSocket.
#pragma once

#include "core/base/usage.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace headgate {

struct Cost {
    enum class By { Count, Bytes, Field };

    By by = By::Count;
    Count amount = 1;                    ///< By field: for a value that `values` lacks.
    Count missing = 1;                   ///< For JSON that has none of the fields.
    std::optional<Count> unreadable = 1; ///< For what is not JSON. With none, that is refused.
    std::vector<std::string> messageFields;
    std::vector<std::string> bodyFields;
    std::map<std::string, std::vector<std::string>> aliases; ///< The other names of some of those fields.
    std::map<std::string, Count> values;

    /// The most that one value can cost.
    [[nodiscard]] Count dearest() const
    {
        Count most = std::max({amount, missing, unreadable.value_or(0)});
        for (const auto &[value, price] : values)
            most = std::max(most, price);
        return most;
    }

    /// `field` and its aliases.
    [[nodiscard]] std::vector<std::string_view> namesOf(const std::string &field) const
    {
        std::vector<std::string_view> names{field};
        if (const auto others = aliases.find(field); others != aliases.end())
            names.insert(names.end(), others->second.begin(), others->second.end());
        return names;
    }
};

/// Holds for JSON whose field has one of the values.
struct FieldTest {
    std::string field;
    std::vector<std::string> values;
};

/// How a client is told that it nears a limit: fields that are added to the answer of its request.
struct Warning {
    struct Addition {
        std::string field;
        std::string json;
    };

    Count at = 0;
    bool isInPercent = false; ///< Then `at` is a part of the caller's limit.
    Count cost = 0;
    std::vector<Addition> messageFields;
    std::vector<Addition> bodyFields;
    std::string idField = "id"; ///< An answer has the same value there as its request.
    std::vector<FieldTest> when;

    [[nodiscard]] Count thresholdFor(Count capacity) const
    {
        return !isInPercent ? at : capacity == unlimited ? unlimited : (capacity * at + 99) / 100;
    }
};

enum class Sender { Client, Server };
inline constexpr std::array<std::string_view, 2> senderNames{"client", "server"};

enum class FramingKind { YWebsocket, Hocuspocus, SocketIo, JsonRpc, JsonList };
inline constexpr std::array<std::string_view, 5> framingNames{"y-websocket", "hocuspocus", "socket.io",
                                                              "json-rpc", "json-list"};

/// Those of Yjs, and from `Connect` on those of Socket.IO.
enum class MessageKind {
    SyncStep1,
    SyncStep2,
    EmptySyncStep2,
    Update,
    Awareness,
    Auth,
    Close,
    Ping,
    Other,
    Connect,
    Event,
    Ack
};
inline constexpr std::array<std::string_view, 12> messageKindNames{
    "sync-step-1", "sync-step-2", "empty-sync-step-2", "update", "awareness", "auth", "close",
    "ping",        "other",       "connect",           "event",  "ack"};

struct MessageRule {
    Sender from = Sender::Client;
    std::vector<MessageKind> kinds;
    std::vector<FieldTest> when;
    std::vector<FieldTest> unless;

    std::vector<std::size_t> policies;
    std::optional<Cost> cost; ///< In place of each policy's own.
    std::string holds;        ///< The field whose values take concurrency slots.
    std::string frees;        ///< The field whose values give them back.
    std::string holdsAnswer;  ///< The field of a call's answer that names the slot which the call takes.

    [[nodiscard]] bool isAboutSlots() const
    {
        return !holds.empty() || !frees.empty() || !holdsAnswer.empty();
    }
};

} // namespace headgate

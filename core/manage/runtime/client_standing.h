// What a running gateway knows of a client that its history does not.
#pragma once

#include "core/manage/runtime/serving.h"

namespace headgate {

/// `seen` is the tier that the tenant had when it last sent something.
[[nodiscard]] const Tier *presentTierOf(const Snapshot &snapshot, std::string_view tenant,
                                        std::string_view seen);

/// Whether the key that reached the alert has a higher limit by now, or none.
[[nodiscard]] bool hasMoreRoomThan(const QuotaAlert &alert, const Snapshot &snapshot);

/// The names of the clients that `text` is an API key or a token of, or a longer spelling of.
[[nodiscard]] std::set<std::string> clientsMeantBy(std::string_view text, ClientKind kind, Serving &serving,
                                                   WallTime now);

/// Adds the client's tier, its open sockets, and each limit that applies to it, as the store has it now.
void addStanding(const ClientId &client, ClientReport report, Serving &serving, const Clock &clock,
                 const Callback<ClientReport> &done);

} // namespace headgate

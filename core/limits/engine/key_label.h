// The one spelling of a key's value, which counters, events, overrides and the console all use.
//
// A label is printable and short, and no two values share one: `203.0.113.7`, `acme`, `t-1,a-1`,
// `sha256:…` for a secret, and `ip:203.0.113.7` for a request that lacks the value.
#pragma once

#include "core/base/digest.h"
#include "core/base/ip_address.h"
#include "core/config/policy/key.h"

namespace headgate {

inline constexpr std::string_view fallbackPrefix = "ip:";
inline constexpr char partSeparator = ',';

/// How many of the 128 bits of `address` make one client.
[[nodiscard]] int clientBits(const IpAddress &address, int ipv6Prefix);
/// An IPv4 address, or the prefix that an IPv6 client is counted by.
[[nodiscard]] std::string addressLabel(const IpAddress &address, int ipv6Prefix);

/// Whether the counter `label` of a policy that counts by `key` is that of one address, and not one that the
/// address shares with others.
[[nodiscard]] bool isOwnOfAddress(std::string_view label, const Key &key, std::string_view address);

/// What a recording keeps of a value: the value itself or, if a label would hide it, its digests behind a
/// mark.
[[nodiscard]] std::string recordedValue(std::string_view value, bool isSecret);
/// The same for the value of a key from a body.
[[nodiscard]] std::string recordedBodyValue(std::string_view value, bool isSecret);
/// A recording keeps such a value as a header, whose name no real one has.
inline constexpr std::string_view recordedBodyPrefix = "body:";
/// Whether a recording keeps `text`, and any part of it, as it is, unless that is declared secret.
[[nodiscard]] bool isRecordedPlainly(std::string_view text);
/// The label that such digests stand for. Nothing for a plain value.
[[nodiscard]] std::optional<std::string> labelOfRecorded(std::string_view value, bool lowerCase);

/// Appends the label of one part's value. `isJoined` says that the key has other parts.
void appendValueLabel(std::string &out, std::string_view value, const KeyPart &part, bool isJoined);

/// The label that a policy file means by `written`, which is a label or the plain value of `key`.
[[nodiscard]] std::string labelMeantBy(std::string_view written, const Key &key, int ipv6Prefix);

} // namespace headgate

// Edits to a policy document that touch more than one place in it. The document need not be valid.
#pragma once

#include "core/config/document/node.h"
#include "core/config/policy/member_list.h"

namespace headgate {

[[nodiscard]] std::vector<std::string> namesIn(const Node &map);
/// `wanted`, or else the first of `wanted-2`, `wanted-3`… that `map` lacks.
[[nodiscard]] std::string unusedName(const Node &map, const std::string &wanted);
/// As in `Route::label`.
[[nodiscard]] std::string labelOfRoute(const Node &route);

/// `section` is `policies`, `tiers` or `responses`. Everything that names the entry follows.
void renameEntry(Node &document, std::string_view section, const std::string &from, const std::string &to);
/// Takes the policy out of routes and tiers too, and with it each message rule that has no other.
void removePolicy(Node &document, const std::string &name);
/// Each tenant leaves the tier that it was in.
void assignMembers(Node &document, const std::vector<Membership> &members);

enum class Limited { Requests, Messages };

/// Adds a policy for these requests, or for the messages of the WebSockets that they open, and returns its
/// name. Each route that takes them today gets a narrower copy ahead of it, so they keep their token check,
/// their upstream and their other limits. An empty `method` is any. Here the document must be valid.
Result<std::string> addRouteLimit(Node &document, const std::string &method, const std::string &path,
                                  Limited what = Limited::Requests);

} // namespace headgate

// Edits to a policy document that touch more than one place in it. The document need not be valid.
#pragma once

#include "core/config/document/node.h"
#include "core/config/policy/member_list.h"
#include "core/config/policy/policy_file.h"

namespace headgate {

[[nodiscard]] std::vector<std::string> namesIn(const Node &map);
/// `wanted`, or else the first of `wanted-2`, `wanted-3`… that `map` lacks.
[[nodiscard]] std::string unusedName(const Node &map, const std::string &wanted);

/// `section` is `policies`, `tiers` or `responses`. Everything that names the entry follows.
void renameEntry(Node &document, std::string_view section, const std::string &from, const std::string &to);
struct Renaming {
    std::string section;
    std::string from;
    std::string to;
};
/// Renames each entry of `before` that stands in the same place in `after`, with another name and no other
/// change, and says which those were.
std::vector<Renaming> followRenamings(Node &before, const Node &after);
/// The copy comes after the policy, and has its tiers' limits too.
void duplicatePolicy(Node &document, const std::string &name);
/// Takes the policy out of routes and tiers too, and with it each message rule that has no other.
void removePolicy(Node &document, const std::string &name);
/// Each tenant leaves the tier that it was in.
void assignMembers(Node &document, const std::vector<Membership> &members);

/// A tier's limit for a policy or, with no tier, the policy's own. A null node takes it out.
void setLimit(Node &document, const std::string &policy, const std::string &tier, Node limit);

} // namespace headgate

// Reads how a concurrency policy protects an upstream: its queue, and what it does when a client leaves.
// Rejects what is wrong.
#pragma once

#include "core/config/policy/policy_file.h"

namespace headgate {

/// For a policy whose other fields have been read. `fairBy` is its queue's key, as written or by default.
/// `who` names it in a message.
void readQueue(const Node &node, const std::string &who, Key fairBy, Policy &policy);

/// `node` is a policy with a queue.
[[noreturn]] void rejectSharedQueue(const Node &node);

} // namespace headgate

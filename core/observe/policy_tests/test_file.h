// A file of requests, and what a policy must make of them.
#pragma once

#include "core/base/duration.h"
#include "core/base/ip_address.h"
#include "core/config/document/node.h"

namespace headgate {

struct TestStep {
    Position position;
    std::string method;
    std::string target;
    IpAddress address;
    std::vector<std::pair<std::string, std::string>> headers;
    Node claims; ///< Of a valid token. Null for none.
    std::string body;
    bool websocket = false;
    std::int64_t repeat = 1;
    Duration after{}; ///< Since the step before.
    Duration every{}; ///< Between its repeats.
    Duration lasts{};
    int answerStatus = 200;
    Node expected; ///< A map, whose members are named as in the file.
};

/// Its counters start empty.
struct PolicyTest {
    std::string name;
    WallTime start;
    std::vector<TestStep> steps;
};

/// Errors name the file.
Result<std::vector<PolicyTest>> loadPolicyTests(const std::string &path);
/// The published JSON Schema, as text.
[[nodiscard]] std::string policyTestsSchema();

} // namespace headgate

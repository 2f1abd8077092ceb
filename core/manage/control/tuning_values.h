// What a policy does, or would do, to traffic, as plain values.
#pragma once

#include "core/base/duration.h"
#include "core/base/usage.h"
#include "core/config/document/node.h"

#include <map>

namespace headgate {

struct ReplayReport {
    struct Row {
        std::string name;
        std::string policy;
        std::uint64_t count = 0;

        static void fields(auto &self, auto &&visit)
        {
            visit("name", self.name);
            visit("policy", self.policy);
            visit("count", self.count);
        }
    };
    /// Beside another policy, or beside what the gateway did at the time. Rows are tenants, or else
    /// addresses.
    struct Difference {
        std::uint64_t newlyRejected = 0;
        std::uint64_t newlyAllowed = 0;
        std::vector<Row> losers;
        std::vector<Row> winners;
        std::uint64_t clients = 0;
        std::uint64_t newlyRefusedClients = 0; ///< Those with a request among the newly rejected.

        static void fields(auto &self, auto &&visit)
        {
            visit("newlyRejected", self.newlyRejected);
            visit("newlyAllowed", self.newlyAllowed);
            visit("losers", self.losers);
            visit("winners", self.winners);
            visit("clients", self.clients);
            visit("newlyRefusedClients", self.newlyRefusedClients);
        }
    };

    std::uint64_t requests = 0; ///< Requests and messages.
    std::uint64_t allowed = 0;
    std::uint64_t rejected = 0;
    std::uint64_t skipped = 0; ///< Unreadable lines.
    /// Refusals, the most first. One without a policy is of a blocked address or a missing token.
    std::vector<Row> policies;
    std::vector<Row> keys;
    std::vector<Row> tenants;
    std::vector<Row> shadowHits;
    std::optional<Difference> difference;
    std::vector<std::string> skippedLines; ///< The first few.
    std::vector<std::string> caveats;      ///< What the replay cannot know.
    std::vector<std::string> warnings;     ///< Why the clients of a log may have been counted wrongly.

    static void fields(auto &self, auto &&visit)
    {
        visit("warnings", self.warnings);
        visit("requests", self.requests);
        visit("allowed", self.allowed);
        visit("rejected", self.rejected);
        visit("skipped", self.skipped);
        visit("policies", self.policies);
        visit("keys", self.keys);
        visit("tenants", self.tenants);
        visit("shadowHits", self.shadowHits);
        visit("difference", self.difference);
        visit("skippedLines", self.skippedLines);
        visit("caveats", self.caveats);
    }
};

/// A policy file that is tried on live traffic beside the one in force, and refuses nothing.
struct Candidate {
    Node policy; ///< Null if there is none.
    WallTime since;
    ReplayReport report;

    static void fields(auto &self, auto &&visit)
    {
        visit("policy", self.policy);
        visit("since", self.since);
        visit("report", self.report);
    }
};

/// A part of the gateway's latest recording.
struct RecordingPart {
    bool isRecording = false;
    std::uint64_t size = 0; ///< Of all of it; 0 if there is none.
    std::string base64;     ///< Up to a megabyte, from the offset that was asked for.

    static void fields(auto &self, auto &&visit)
    {
        visit("isRecording", self.isRecording);
        visit("size", self.size);
        visit("base64", self.base64);
    }
};

struct TrialRequest {
    std::string method = "GET";
    std::string target = "/";
    std::string address = "203.0.113.7";
    std::map<std::string, std::string> headers;
    std::string token; ///< If it is not among the headers or in the target.
    std::string body;
    bool websocket = false;
    Node policy; ///< To ask about in place of the one in force.

    static void fields(auto &self, auto &&visit)
    {
        visit("method", self.method);
        visit("target", self.target);
        visit("address", self.address);
        visit("headers", self.headers);
        visit("token", self.token);
        visit("body", self.body);
        visit("websocket", self.websocket);
        visit("policy", self.policy);
    }
};

struct Explanation {
    struct Limit {
        std::string policy;
        std::string key;
        Count cost = 0;
        Count used = 0; ///< Before this request.
        std::optional<Count> limit;
        Duration window{};
        bool allows = true;
        bool isShadow = false;

        static void fields(auto &self, auto &&visit)
        {
            visit("policy", self.policy);
            visit("key", self.key);
            visit("cost", self.cost);
            visit("used", self.used);
            visit("limit", self.limit);
            visit("window", self.window);
            visit("allows", self.allows);
            visit("isShadow", self.isShadow);
        }
    };

    std::string route; ///< Empty if none matches.
    std::string upstream;
    std::string address;
    std::string token; ///< What became of it, in words.
    std::string tenant;
    std::string tier;
    bool isExempt = false;
    std::vector<Limit> limits;
    bool isAllowed = true;
    bool isQueued = false; ///< It would wait in the queue of `reason`, and be refused only if that fails.
    std::string reason;    ///< Why not: a policy's name, or a sentence.
    int code = 0;          ///< The status or close code, if the gateway would answer itself.
    std::string answer;

    static void fields(auto &self, auto &&visit)
    {
        visit("route", self.route);
        visit("upstream", self.upstream);
        visit("address", self.address);
        visit("token", self.token);
        visit("tenant", self.tenant);
        visit("tier", self.tier);
        visit("isExempt", self.isExempt);
        visit("limits", self.limits);
        visit("isAllowed", self.isAllowed);
        visit("isQueued", self.isQueued);
        visit("reason", self.reason);
        visit("code", self.code);
        visit("answer", self.answer);
    }
};

} // namespace headgate

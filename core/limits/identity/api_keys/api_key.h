// API keys, and what is asked of them, as plain values.
#pragma once

#include "core/base/duration.h"
#include "core/base/result.h"

#include <array>
#include <map>
#include <vector>

namespace headgate {

/// When a key is to expire. With neither, it never does.
struct ApiKeyExpiry {
    std::optional<WallTime> expiresAt;
    std::optional<Duration> expiresIn;

    /// Reads `never`, `now`, a duration, a time, or a date, which stands for its start in UTC.
    [[nodiscard]] static std::optional<ApiKeyExpiry> parse(std::string_view text);

    static void fields(auto &self, auto &&visit)
    {
        visit("expiresAt", self.expiresAt);
        visit("expiresIn", self.expiresIn);
    }
};

struct NewApiKey {
    std::string tenant;
    std::string name;                          ///< What it is for, such as `production`.
    std::map<std::string, std::string> claims; ///< Beside `tenant` and `apiKey`, which is its id.
    ApiKeyExpiry expiry;

    static void fields(auto &self, auto &&visit)
    {
        visit("tenant", self.tenant);
        visit("name", self.name);
        visit("claims", self.claims);
        ApiKeyExpiry::fields(self.expiry, visit);
    }
};

/// One that clients already have.
struct ExistingApiKey {
    NewApiKey key;
    std::string sha256; ///< Of its secret, in hex.

    static void fields(auto &self, auto &&visit)
    {
        NewApiKey::fields(self.key, visit);
        visit("sha256", self.sha256);
    }
};

struct ApiKey {
    enum class State { Active, Expired, Revoked };

    std::string id;
    std::string tenant;
    std::string name;
    std::map<std::string, std::string> claims;
    State state = State::Active; ///< When it was listed.
    WallTime createdAt;
    std::optional<WallTime> expiresAt;
    std::optional<WallTime> revokedAt;

    static void fields(auto &self, auto &&visit)
    {
        visit("id", self.id);
        visit("tenant", self.tenant);
        visit("name", self.name);
        visit("claims", self.claims);
        visit("state", self.state);
        visit("createdAt", self.createdAt);
        visit("expiresAt", self.expiresAt);
        visit("revokedAt", self.revokedAt);
    }
};

constexpr std::array<std::string_view, 3> namesOf(ApiKey::State /*any*/)
{
    return {"active", "expired", "revoked"};
}

/// The only place where a secret ever stands.
struct IssuedApiKey {
    ApiKey key;
    std::string secret;

    static void fields(auto &self, auto &&visit)
    {
        ApiKey::fields(self.key, visit);
        visit("secret", self.secret);
    }
};

struct ApiKeyQuery {
    std::string tenant;
    std::string search; ///< A part of an id, a tenant or a name.
    std::size_t offset = 0;
    std::size_t count = 100;

    static void fields(auto &self, auto &&visit)
    {
        visit("tenant", self.tenant);
        visit("search", self.search);
        visit("offset", self.offset);
        visit("count", self.count);
    }
};

struct ApiKeyPage {
    std::size_t total = 0;
    std::vector<ApiKey> keys; ///< The newest first.

    static void fields(auto &self, auto &&visit)
    {
        visit("total", self.total);
        visit("keys", self.keys);
    }
};

struct ApiKeyImport {
    static constexpr std::size_t maxKeys = 5000;

    std::vector<ExistingApiKey> keys;

    static void fields(auto &self, auto &&visit) { visit("keys", self.keys); }
};

struct ApiKeysImported {
    std::size_t added = 0;
    std::size_t known = 0; ///< They were there already, and stay as they were.

    static void fields(auto &self, auto &&visit)
    {
        visit("added", self.added);
        visit("known", self.known);
    }
};

/// The same on every node, so that a key which is imported twice is there once.
[[nodiscard]] std::string apiKeyIdOf(std::string_view sha256);
/// The error names the field.
Status checkApiKey(const NewApiKey &key);

} // namespace headgate

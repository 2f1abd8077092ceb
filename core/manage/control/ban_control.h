// The bans that a gateway's policies have imposed. With Redis, they are those of all nodes.
#pragma once

#include "core/base/duration.h"
#include "core/manage/control/author.h"
#include "core/manage/control/callback.h"

#include <vector>

namespace headgate {

struct BanQuery {
    std::string policy; ///< Empty for all.
    std::string search; ///< A part of a key's label, or the whole value of a secret one.
    std::size_t offset = 0;
    std::size_t count = 100;

    static void fields(auto &self, auto &&visit)
    {
        visit("policy", self.policy);
        visit("search", self.search);
        visit("offset", self.offset);
        visit("count", self.count);
    }
};

struct BannedKey {
    static constexpr const char *notBanned = "that key is not banned: its ban may have ended";

    std::string policy;
    std::string key;

    static void fields(auto &self, auto &&visit)
    {
        visit("policy", self.policy);
        visit("key", self.key);
    }
};

struct BanRow : BannedKey {
    WallTime until;
    int number = 1; ///< How many bans the key has had in a row.
    bool isShadow = false;

    static void fields(auto &self, auto &&visit)
    {
        BannedKey::fields(self, visit);
        visit("until", self.until);
        visit("number", self.number);
        visit("isShadow", self.isShadow);
    }
};

struct BanPage {
    std::size_t total = 0;
    std::vector<BanRow> bans; ///< The one that ends last comes first.

    static void fields(auto &self, auto &&visit)
    {
        visit("total", self.total);
        visit("bans", self.bans);
    }
};

class BanControl {
public:
    virtual ~BanControl() = default;

    virtual void listBans(const BanQuery &query, Callback<BanPage> done) = 0;
    /// The key starts afresh: its earlier bans are forgotten, and a rate meter is emptied.
    virtual void liftBan(const BannedKey &ban, const Author &author, Done done) = 0;
};

} // namespace headgate

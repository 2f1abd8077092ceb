// Remembers which counters each calendar policy has, so that they follow it to another name. Owned by the
// runtime's thread.
#pragma once

#include "core/config/policy/quota_traits.h"
#include "core/limits/records/record_book.h"

namespace headgate {

/// It is kept in the state folder and in Redis, so a rename holds across a restart, and on nodes that get it
/// at different times.
class CounterNames {
public:
    struct Entry {
        std::string space; ///< In decimal, since JSON's numbers have too few digits.
        QuotaTraits traits;
        std::string timeZone;
        std::string scope;
        bool isInRedis = false;
        bool isInUse = false; ///< The policy file has this name now.

        [[nodiscard]] std::uint64_t spaceNumber() const
        {
            return static_cast<std::uint64_t>(parseInteger(space).value_or(0));
        }
        bool operator==(const Entry &) const = default;

        static void fields(auto &self, auto &&visit)
        {
            visit("space", self.space);
            QuotaTraits::fields(self.traits, visit);
            visit("timeZone", self.timeZone);
            visit("scope", self.scope);
            visit("isInRedis", self.isInRedis);
            visit("isInUse", self.isInUse);
        }
    };

    using Entries = std::map<std::string, Entry>;

    CounterNames(const Clock &clock, const std::string &stateFolder,
                 const std::function<void(const std::string &)> &onTrouble);

    /// `fleet`, which may be null, must stay until `end`. `onOutdated` is called when the running file should
    /// be adopted again, because other nodes know better.
    void begin(RedisClient *fleet, std::string_view prefix, bool usesRedis, std::function<void()> onOutdated);
    void end();
    void poll();
    [[nodiscard]] bool isAskingFleet() const { return m_book.isAsking(); }

    /// Gives each calendar policy its counters.
    void assign(PolicyFile &file) const;
    /// The same for the file that is to run, which is then remembered.
    /// It returns a warning for each policy that now counts in another store.
    [[nodiscard]] std::vector<std::string> adopt(PolicyFile &file);
    /// By their policies' names, those that have left the file too.
    [[nodiscard]] Entries all() const;

private:
    /// Fills in the spaces of `wanted`, which are those that the policies have by themselves.
    [[nodiscard]] Entries resolved(Entries wanted) const;
    void onNews();
    void remember();

    Entries m_known;
    Entries m_stated;  ///< By the running file alone.
    Entries m_running; ///< As they were resolved.
    bool m_isRemembered = true;
    bool m_usesRedis = false;
    std::function<void()> m_onOutdated;
    RecordBook m_book;
};

} // namespace headgate

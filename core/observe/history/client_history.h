// What each tenant and each address has sent, and how full its limits were. Owned by one thread, and used
// inside its transactions.
#pragma once

#include "core/observe/history/tally_table.h"
#include "core/observe/telemetry/client_tally.h"
#include "core/observe/telemetry/usage.h"

namespace headgate {

/// What a search needs to know that history does not.
struct ClientHints {
    std::set<std::string> pinned;
    std::set<std::string> matches; ///< Names that the search stands for, though they do not hold its text.
};

class ClientHistory {
public:
    /// Of tenants, and of addresses.
    static constexpr std::size_t clientsKept = 100'000;

    ClientHistory(Database &database, std::int64_t bytesInLevel);

    [[nodiscard]] std::array<TallyTable *, 4> tables();
    /// The tables must be at `now`.
    void add(std::span<const CallerActivity> callers, WallTime now);
    /// For a client of which only a peak is known.
    void addPeak(const ClientId &client, std::uint64_t percent);

    [[nodiscard]] Timeframe frameOf(const TimeRange &range, WallTime now);
    [[nodiscard]] ClientPage list(const ClientQuery &query, const ClientHints &hints, WallTime now);
    /// Its limits have only their names and their counts.
    [[nodiscard]] ClientReport report(const ClientReportQuery &query, WallTime now);

private:
    /// The fullest limit, as it was last heard of.
    struct Usage {
        WallTime time;
        std::uint32_t generation = 0;
        std::uint32_t policy = 0; ///< A hash of its name.
        int percent = 0;
    };
    /// The first clients of a list. An idle window asks for the same again and again.
    struct Ranking {
        using Basis = std::tuple<std::uint64_t, ClientQuery::Order, std::size_t, std::string,
                                 std::vector<std::string>, std::set<std::string>, std::set<std::string>>;

        std::optional<Basis> basis;
        std::vector<TallyTable::Slot> slots;
        std::size_t total = 0;
        std::size_t active = 0;
        std::tuple<std::size_t, WallTime, Duration, std::size_t> stripBasis; ///< The offset, and the frame.
        std::vector<std::vector<int>> strips;
    };
    struct OfKind {
        TallyTable clients;
        TallyTable parts; ///< Their policies, routes and peers.
        std::vector<Usage> usage;
        Ranking ranking;

        void rank(const ClientQuery &query, const ClientHints &hints, const TallyTable::Cells &totals,
                  WallTime now);
        void noteUsage(TallyTable::Slot slot, const PolicyActivity &policy, WallTime now);
        [[nodiscard]] int usageOf(TallyTable::Slot slot, WallTime now) const;
        [[nodiscard]] ClientSummary summaryOf(TallyTable::Slot slot, const std::uint64_t *cell,
                                              WallTime now) const;
    };

    [[nodiscard]] OfKind &of(ClientKind kind) { return kind == ClientKind::Tenant ? m_tenants : m_addresses; }
    void add(ClientKind kind, const CallerActivity &caller, WallTime now);
    void addParts(const ClientReportQuery &query, ClientReport &report);

    OfKind m_tenants;
    OfKind m_addresses;
    std::string m_partName;
};

} // namespace headgate

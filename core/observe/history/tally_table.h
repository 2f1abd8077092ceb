// A few numbers for each of many names, over time. Owned by one thread, and used inside its transactions.
#pragma once

#include "core/observe/history/cell_block.h"
#include "core/observe/telemetry/time_range.h"

namespace headgate {

/// Time is cut into buckets at five levels, from 5 s to a day, and a bucket that has ended is rolled up into
/// the next level. A range is read from the coarsest buckets that fit in it, so any range takes a few dozen
/// of them. A bucket is stored as packed blocks, so all names are summed in one pass, and one name is found
/// without the others. The bucket of the present is in memory.
class TallyTable {
public:
    using Slot = NameRegistry::Slot;
    /// The numbers of one slot, or of one step, after those of the other.
    using Cells = std::vector<std::uint64_t>;

    struct Layout {
        int id; ///< In the file.
        CellShape shape;
        std::size_t namesKept;
    };

    static const char *const schema;

    /// The oldest buckets of a level give way beyond `bytesInLevel`. The hours get four times as much.
    TallyTable(Database &database, Layout layout, std::int64_t bytesInLevel);

    [[nodiscard]] const NameRegistry &names() const { return m_names; }
    /// Makes the bucket of `time` the present one.
    void moveTo(WallTime time);
    /// Whether that would write.
    [[nodiscard]] bool isAt(WallTime time) const;
    /// A name that has no weight is not added for it.
    std::optional<Slot> add(std::string_view name, const std::uint64_t *cell, std::uint64_t weight,
                            std::string_view note = {});
    /// Writes all that is only in memory.
    void flush();
    void prune(WallTime now);

    /// The shortest step that is still kept of `time`.
    [[nodiscard]] Duration finestStepAt(WallTime time) const;
    /// A cell for every slot. It holds until the next call.
    [[nodiscard]] const Cells &totals(const Timeframe &frame);
    /// Grows whenever the names may have changed, or what `totals` gives.
    [[nodiscard]] std::uint64_t revision() const { return m_revision; }
    /// A cell for each of `slots`.
    [[nodiscard]] std::vector<Cells> totalsOf(std::span<const Slot> slots, const Timeframe &frame);
    /// For each of `slots`, a cell for each step.
    [[nodiscard]] std::vector<Cells> stepsOf(std::span<const Slot> slots, const Timeframe &frame);

private:
    struct Level {
        Duration step;
        Duration kept;
        WallTime horizon;     ///< Buckets before it have been dropped.
        WallTime rolledUntil; ///< Buckets before it are whole.
        WallTime prunedAt;    ///< The start of the bucket in which that was last done.
    };
    /// Neighbouring buckets of one level.
    struct Run {
        Duration step;
        WallTime from;
        WallTime to;
        bool operator==(const Run &) const = default;
    };

    struct Sum {
        std::optional<std::vector<Run>> runs;
        std::uint64_t drops = 0; ///< Of names, when it was made.
        Cells cells;
    };

    void writePresent(std::size_t maxTouchedNames);
    void store(Duration step, WallTime time, std::uint32_t index, const CellBlock &block);
    void rollUp(std::size_t level, WallTime until);
    void saveLevel(const Level &level);
    void cover(WallTime from, WallTime to, std::size_t level, std::vector<Run> &runs) const;
    /// With no bucket that is longer than `longestStep`.
    [[nodiscard]] std::vector<Run> runsOf(const Timeframe &frame, Duration longestStep) const;
    void addRun(const Run &run, Cells &totals);
    [[nodiscard]] std::vector<Cells> read(std::span<const Slot> slots, const Timeframe &frame, bool isByStep);

    Database &m_database;
    Layout m_layout;
    std::int64_t m_bytesInLevel;
    NameRegistry m_names;
    std::array<Level, 5> m_levels;
    Statement m_takeBlock;
    Statement m_putBlock;
    WallTime m_time; ///< Of what is being added.
    std::map<std::uint32_t, CellBlock> m_present;

    // The parts of the last totals, which a search or a refresh asks for again.
    Sum m_coarseSum;
    Sum m_storedSum; ///< With the finest buckets too.
    Cells m_totals;  ///< With the present too.
    std::uint64_t m_revision = 0;
};

} // namespace headgate

#include "core/observe/history/tally_table.h"

namespace headgate {
namespace {

constexpr Duration finestStep = 5s;
/// A frame starts at a whole step of its own, which may be before what was asked for.
constexpr Duration daysKept = Timeframe::longestKept + 24h;

} // namespace

const char *const TallyTable::schema = R"(
    CREATE TABLE blocks (tally INTEGER, step INTEGER, time INTEGER, block INTEGER, size INTEGER, cells BLOB);
    CREATE INDEX blocksInOrder ON blocks (tally, step, time, block, size);
    CREATE TABLE levels (
        tally INTEGER, step INTEGER, horizon INTEGER, rolledUntil INTEGER, PRIMARY KEY (tally, step)) WITHOUT ROWID;
)";

TallyTable::TallyTable(Database &database, Layout layout, std::int64_t bytesInLevel)
    : m_database(database), m_layout(layout), m_bytesInLevel(bytesInLevel),
      m_names(database, layout.id, layout.namesKept),
      m_levels{{{finestStep, secondsKept, {}, WallTime::max()},
                {1min, minutesKept},
                {10min, minutesKept},
                {1h, daysKept},
                {24h, daysKept}}},
      m_takeBlock(database.prepare(
          "DELETE FROM blocks WHERE tally = ? AND step = ? AND time = ? AND block = ? RETURNING cells")),
      m_putBlock(database.prepare("INSERT INTO blocks VALUES (?, ?, ?, ?, ?, ?)"))
{
    Statement row = database.prepare("SELECT horizon, rolledUntil FROM levels WHERE tally = ? AND step = ?");
    for (Level &level : m_levels) {
        if (row.with(layout.id, level.step).step())
            row.read(level.horizon, level.rolledUntil);
    }
}

bool TallyTable::isAt(WallTime time) const
{
    return startOfStep(time, finestStep) == startOfStep(m_time, finestStep);
}

void TallyTable::moveTo(WallTime time)
{
    // A flood touches more names than are worth writing each time. Their weights can wait.
    constexpr std::size_t touchedNamesInWrite = 2000;
    if (!isAt(time)) {
        writePresent(touchedNamesInWrite);
        for (std::size_t level = 1; level < m_levels.size(); ++level)
            rollUp(level, startOfStep(time, m_levels.at(level).step));
    }
    m_time = time;
}

std::optional<TallyTable::Slot> TallyTable::add(std::string_view name, const std::uint64_t *cell,
                                                std::uint64_t weight, std::string_view note)
{
    const std::optional<Slot> known = m_names.find(name);
    if (name.empty() || (!known && weight == 0))
        return std::nullopt;
    ++m_revision;
    const Slot slot = known ? *known : m_names.add(name);
    const std::uint32_t index = slot / CellBlock::slots;
    std::uint64_t *present = m_present.try_emplace(index, m_layout.shape, index).first->second.cellOf(slot);
    if (!known)
        std::fill_n(present, m_layout.shape.width, 0);
    m_layout.shape.add(present, cell);
    if (weight > 0)
        m_names.touch(slot, m_time, weight, note);
    return slot;
}

void TallyTable::flush()
{
    writePresent(SIZE_MAX);
}

void TallyTable::writePresent(std::size_t maxTouchedNames)
{
    m_names.save(maxTouchedNames);
    // Only after the clock was set back has a coarser bucket of this time been rolled up already.
    for (const Level &level : m_levels) {
        if (m_present.empty() || m_time >= level.rolledUntil)
            continue;
        for (const auto &[index, block] : m_present)
            store(level.step, startOfStep(m_time, level.step), index, block);
        m_storedSum.runs.reset();
        if (level.step != finestStep)
            m_coarseSum.runs.reset();
    }
    m_present.clear();
}

void TallyTable::store(Duration step, WallTime time, std::uint32_t index, const CellBlock &block)
{
    std::string packed = block.packed(m_names);
    if (packed.empty())
        return;
    for (m_takeBlock.with(m_layout.id, step, time, index); m_takeBlock.step();) {
        std::string_view cells;
        m_takeBlock.read(cells);
        CellBlock both = block;
        both.add(cells, m_names);
        packed = both.packed(m_names);
    }
    m_putBlock.with(m_layout.id, step, time, index, packed.size(), Blob{packed}).step();
}

void TallyTable::rollUp(std::size_t level, WallTime until)
{
    Level &coarse = m_levels.at(level);
    if (until <= coarse.rolledUntil)
        return;
    Statement rows = m_database.prepare("SELECT time, block, cells FROM blocks WHERE tally = ? AND step = ? "
                                        "AND time >= ? AND time < ? ORDER BY time");
    std::map<std::uint32_t, CellBlock> blocks;
    WallTime bucket;
    const auto write = [&] {
        for (const auto &[index, block] : std::exchange(blocks, {}))
            store(coarse.step, bucket, index, block);
    };
    for (rows.with(m_layout.id, m_levels.at(level - 1).step, coarse.rolledUntil, until); rows.step();) {
        WallTime time;
        std::uint32_t index = 0;
        std::string cells;
        rows.read(time, index, cells);
        if (startOfStep(time, coarse.step) != bucket)
            write();
        bucket = startOfStep(time, coarse.step);
        blocks.try_emplace(index, m_layout.shape, index).first->second.add(cells, m_names);
    }
    write();
    coarse.rolledUntil = until;
    saveLevel(coarse);
}

void TallyTable::saveLevel(const Level &level)
{
    m_database.prepare("REPLACE INTO levels VALUES (?, ?, ?, ?)")
        .with(m_layout.id, level.step, level.horizon, level.rolledUntil)
        .step();
}

void TallyTable::prune(WallTime now)
{
    Statement sizes = m_database.prepare(
        "SELECT time, sum(size) FROM blocks WHERE tally = ? AND step = ? GROUP BY time ORDER BY time DESC");
    Statement drop = m_database.prepare("DELETE FROM blocks WHERE tally = ? AND step = ? AND time < ?");
    for (std::size_t i = 0; i < m_levels.size(); ++i) {
        Level &level = m_levels.at(i);
        if (std::exchange(level.prunedAt, startOfStep(now, level.step)) == startOfStep(now, level.step))
            continue;
        if (level.step == 1h)
            m_names.dropUnseenSince(now - daysKept);
        WallTime horizon = startOfStep(now - level.kept, level.step);
        std::int64_t room = m_bytesInLevel * (level.step == 1h ? 4 : 1);
        for (sizes.with(m_layout.id, level.step); room >= 0 && sizes.step();) {
            WallTime time;
            std::int64_t bytes = 0;
            sizes.read(time, bytes);
            if ((room -= bytes) < 0)
                horizon = std::max(horizon, time + level.step);
        }
        sizes.with();
        if (i + 1 < m_levels.size())
            horizon = std::min(horizon, m_levels.at(i + 1).rolledUntil);
        // After the clock was set back, the time to come must be read again.
        level.horizon = std::min(std::max(level.horizon, horizon), startOfStep(now, level.step));
        drop.with(m_layout.id, level.step, horizon).step();
        saveLevel(level);
    }
    m_coarseSum.runs.reset();
}

Duration TallyTable::finestStepAt(WallTime time) const
{
    return std::find_if(m_levels.begin(), m_levels.end() - 1,
                        [time](const Level &level) { return level.horizon <= time; })
        ->step;
}

void TallyTable::cover(WallTime from, WallTime to, std::size_t level, std::vector<Run> &runs) const
{
    if (from >= to)
        return;
    if (level == 0)
        return runs.push_back({finestStep, from, to});
    const Level &coarse = m_levels.at(level);
    const WallTime first = std::max(roundedUpToStep(from, coarse.step), coarse.horizon);
    const WallTime last = std::min(startOfStep(to, coarse.step), coarse.rolledUntil);
    if (first >= last)
        return cover(from, to, level - 1, runs);
    runs.push_back({coarse.step, first, last});
    cover(from, first, level - 1, runs);
    cover(last, to, level - 1, runs);
}

std::vector<TallyTable::Run> TallyTable::runsOf(const Timeframe &frame, Duration longestStep) const
{
    std::size_t level = m_levels.size() - 1;
    while (level > 0 && m_levels.at(level).step > longestStep)
        --level;
    std::vector<Run> runs;
    cover(frame.from, frame.to, level, runs);
    return runs;
}

void TallyTable::addRun(const Run &run, Cells &totals)
{
    const CellShape shape = m_layout.shape;
    Statement rows = m_database.prepare(
        "SELECT block, cells FROM blocks WHERE tally = ? AND step = ? AND time >= ? AND time < ?");
    for (rows.with(m_layout.id, run.step, run.from, run.to); rows.step();) {
        std::uint32_t index = 0;
        std::string_view cells;
        rows.read(index, cells);
        CellBlock::unpack(cells, index, shape, m_names,
                          [&](Slot slot, std::size_t place, std::uint64_t number) {
                              shape.add(&totals[slot * shape.width], place, number);
                          });
    }
}

const TallyTable::Cells &TallyTable::totals(const Timeframe &frame)
{
    const std::size_t slots = m_names.entries().size();
    const std::size_t width = m_layout.shape.width;
    const auto renews = [&](Sum &sum, const std::vector<Run> &runs) {
        const bool isStale = sum.runs != runs || sum.drops != m_names.drops();
        sum.runs = runs;
        sum.drops = m_names.drops();
        sum.cells.resize(slots * width);
        return isStale;
    };
    std::vector<Run> runs = runsOf(frame, Duration::max());
    // Within its bucket, the end of a range makes no difference.
    for (Run &run : runs)
        run.to = roundedUpToStep(run.to, finestStep);
    const auto fine = std::stable_partition(runs.begin(), runs.end(),
                                            [](const Run &run) { return run.step != finestStep; });
    if (renews(m_coarseSum, {runs.begin(), fine})) {
        std::ranges::fill(m_coarseSum.cells, 0);
        std::for_each(runs.begin(), fine, [this](const Run &run) { addRun(run, m_coarseSum.cells); });
        m_storedSum.runs.reset();
    }
    if (renews(m_storedSum, runs)) {
        ++m_revision;
        m_storedSum.cells = m_coarseSum.cells;
        std::for_each(fine, runs.end(), [this](const Run &run) { addRun(run, m_storedSum.cells); });
    }
    if (m_present.empty() || !frame.holds(startOfStep(m_time, finestStep)))
        return m_storedSum.cells;

    m_totals = m_storedSum.cells;
    for (const auto &[index, block] : m_present) {
        for (Slot slot = index * CellBlock::slots;
             slot < std::min<std::size_t>((index + 1) * CellBlock::slots, slots); ++slot)
            m_layout.shape.add(&m_totals[slot * width], block.cellOf(slot));
    }
    return m_totals;
}

std::vector<TallyTable::Cells> TallyTable::totalsOf(std::span<const Slot> slots, const Timeframe &frame)
{
    return read(slots, frame, false);
}

std::vector<TallyTable::Cells> TallyTable::stepsOf(std::span<const Slot> slots, const Timeframe &frame)
{
    return read(slots, frame, true);
}

std::vector<TallyTable::Cells> TallyTable::read(std::span<const Slot> slots, const Timeframe &frame,
                                                bool isByStep)
{
    const CellShape shape = m_layout.shape;
    std::vector<Cells> found(slots.size(), Cells((isByStep ? frame.steps() : 1) * shape.width));
    const auto startOf = [&](WallTime time) { return isByStep ? frame.indexOf(time) * shape.width : 0; };
    std::map<std::uint32_t, std::array<std::uint64_t *, CellBlock::slots>> wanted;
    for (std::size_t i = 0; i < slots.size(); ++i)
        wanted[slots[i] / CellBlock::slots].at(slots[i] % CellBlock::slots) = found[i].data();

    Statement row = m_database.prepare(
        "SELECT cells FROM blocks WHERE tally = ? AND step = ? AND time = ? AND block = ?");
    for (const Run &run : runsOf(frame, isByStep ? frame.step : Duration::max())) {
        for (WallTime time = run.from; time < run.to; time += run.step) {
            for (const auto &block : wanted) {
                if (!row.with(m_layout.id, run.step, time, block.first).step())
                    continue;
                std::string_view cells;
                row.read(cells);
                CellBlock::unpack(
                    cells, block.first, shape, m_names,
                    [&, start = startOf(time)](Slot slot, std::size_t place, std::uint64_t number) {
                        if (std::uint64_t *own = block.second[slot % CellBlock::slots])
                            shape.add(own + start, place, number);
                    });
            }
        }
    }
    const WallTime present = startOfStep(m_time, finestStep);
    for (std::size_t i = 0; frame.holds(present) && i < slots.size(); ++i) {
        if (const auto block = m_present.find(slots[i] / CellBlock::slots); block != m_present.end())
            shape.add(&found[i][startOf(present)], block->second.cellOf(slots[i]));
    }
    return found;
}

} // namespace headgate

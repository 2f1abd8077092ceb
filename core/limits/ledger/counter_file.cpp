#include "core/limits/ledger/counter_file.h"

#include "core/base/packing.h"
#include "core/config/document/format_version.h"
#include "core/config/document/state_file.h"
#include "core/config/storage/state_folder_lock.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <filesystem>

namespace headgate {
namespace {

namespace fs = std::filesystem;

std::int64_t checksumOf(std::string_view bytes, std::uint64_t seed = 0)
{
    return static_cast<std::uint32_t>(XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed));
}

/// A row of any table but `days`: a number, a name that may be empty, and bytes.
struct SealedRow {
    std::uint64_t number = 0;
    std::string_view name;
    std::string_view bytes;

    [[nodiscard]] std::int64_t checksum() const { return checksumOf(bytes, number ^ checksumOf(name)); }
    void writeWith(Statement &insert) const { insert.with(number, name, Blob{bytes}, checksum()).step(); }

    [[nodiscard]] bool readFrom(Statement &rows)
    {
        std::int64_t stated = 0;
        rows.read(number, name, bytes, stated);
        return stated == checksum();
    }
};

DatabaseFault damage(const std::string &message)
{
    DatabaseFault fault(message);
    fault.isDamage = true;
    return fault;
}

void forEachSealed(Statement &rows, const std::function<void(const SealedRow &)> &take)
{
    for (SealedRow row; rows.step(); take(row)) {
        if (!row.readFrom(rows))
            throw damage("a row does not match its checksum");
    }
}

void createTables(Database &database)
{
    database.run(concat("CREATE TABLE meters (space INTEGER, key TEXT, meter BLOB, checksum INTEGER, PRIMARY "
                        "KEY (space, key)) WITHOUT ROWID;"
                        "CREATE TABLE days (space INTEGER, day INTEGER, key TEXT, admitted INTEGER, PRIMARY "
                        "KEY (space, day, key)) WITHOUT ROWID;"
                        "CREATE TABLE journal (count INTEGER, name TEXT, changes BLOB, checksum INTEGER);"
                        "CREATE TABLE rates (saved INTEGER, name TEXT, meters BLOB, checksum INTEGER);"
                        "CREATE TABLE bans (space INTEGER, key TEXT, ban BLOB, checksum INTEGER, PRIMARY KEY "
                        "(space, key)) WITHOUT ROWID;"
                        "PRAGMA user_version = ",
                        CounterFile::formatVersion));
}

/// Returns the name of a whole new file beside `path`. Since none is made in place, an empty one is damaged.
std::string makeScratch(const std::string &path, const std::function<void(Database &)> &fill)
{
    std::string scratch = concat(path, StateFolderLock::scratchMark);
    std::error_code ignored;
    fs::remove(scratch, ignored);
    Database database(scratch, 0ms);
    database.run("PRAGMA journal_mode = OFF; BEGIN");
    createTables(database);
    fill(database);
    database.run("COMMIT");
    return scratch;
}

void putInPlace(const std::string &scratch, const std::string &path)
{
    std::error_code fault;
    fs::remove(path + "-wal", fault);
    fs::rename(scratch, path, fault);
    if (fault)
        throw DatabaseFault(fault.message());
}

std::string existing(std::string path)
{
    if (std::error_code fault; !path.empty() && !fs::exists(path, fault) && !fault)
        putInPlace(makeScratch(path, [](const Database & /*empty*/) {}), path);
    return path;
}

/// Up to the first row that cannot be reached.
void copyTable(const std::string &path, const std::string &table, Database &to)
{
    Statement insert = to.prepare(concat("INSERT OR IGNORE INTO ", table, " VALUES (?, ?, ?, ?)"));
    try {
        Database from(path, 200ms);
        from.run("PRAGMA locking_mode = EXCLUSIVE; PRAGMA writable_schema = ON");
        if (from.numberFrom("PRAGMA user_version") != CounterFile::formatVersion)
            return;
        for (Statement rows = from.prepare("SELECT * FROM " + table); rows.step();) {
            if (SealedRow row; table == "days") {
                std::int64_t day = 0;
                Count admitted = 0;
                rows.read(row.number, day, row.name, admitted);
                insert.with(row.number, day, row.name, admitted).step();
            } else if (row.readFrom(rows)) {
                row.writeWith(insert);
            }
        }
    } catch (const DatabaseFault &fault) {
        if (!fault.isDamage)
            throw;
    }
}

std::int64_t numberOf(Date day)
{
    return day.time_since_epoch().count();
}

} // namespace

/// With an exclusive lock SQLite needs no shared memory beside the file, so it can be read on a full disk.
CounterFile::CounterFile(const std::string &path) : m_database(existing(path), 200ms)
{
    m_database.run("PRAGMA locking_mode = EXCLUSIVE");
    if (path.empty())
        createTables(m_database);
    if (const std::int64_t stored = m_database.numberFrom("PRAGMA user_version"); stored != formatVersion)
        throw damage(stored > formatVersion ? newerFormatMessage(stored, formatVersion) : "it is empty");
    m_database.run(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA journal_size_limit = 8388608");
}

Error CounterFile::salvage(const std::string &path, const std::string &cause)
{
    std::int64_t meters = 0;
    const std::string scratch = makeScratch(path, [&](Database &to) {
        for (const char *table : {"meters", "days", "journal", "rates", "bans"})
            copyTable(path, table, to);
        meters = to.numberFrom("SELECT count(*) FROM meters");
    });
    Error said = setAside(path, {"the file of counters cannot be read whole: " + cause});
    if (std::error_code ignored; fs::exists(path, ignored))
        throw DatabaseFault(said.message);
    putInPlace(scratch, path);
    said.message += concat(". What could be read of it is kept (quota counters: ", meters,
                           "), and all other counts start again from zero");
    return said;
}

void CounterFile::readMeters(const UsageQuestion *question,
                             const std::function<void(Counter, const CalendarMeter &)> &take) const
{
    Statement rows = m_database.prepare(concat("SELECT * FROM meters", question ? " WHERE space = ?" : "",
                                               question && question->key ? " AND key = ?" : ""));
    if (question)
        rows.bind(question->space);
    if (question && question->key)
        rows.bind(*question->key);
    forEachSealed(rows, [&take](const SealedRow &row) {
        take({row.number, std::string(row.name)}, Unpacker(row.bytes).next<CalendarMeter>());
    });
}

void CounterFile::readDays(UsageAnswer &answer, const std::function<void()> &meanwhile) const
{
    const UsageQuestion &question = answer.question();
    Statement next =
        m_database.prepare("SELECT day FROM days WHERE space = ? AND day >= ? AND day <= ? ORDER BY day");
    Statement rows = m_database.prepare(concat("SELECT key, admitted FROM days WHERE space = ? AND day = ?",
                                               question.key ? " AND key = ?" : ""));
    std::string key;
    for (std::int64_t day = numberOf(question.from);
         !answer.isTooLarge() && next.with(question.space, day, numberOf(question.to)).step(); ++day) {
        next.read(day);
        rows.with(question.space, day);
        if (question.key)
            rows.bind(*question.key);
        for (Count admitted = 0; rows.step(); meanwhile()) {
            rows.read(key, admitted);
            answer.addDay(key, Date(std::chrono::days(day)), admitted);
        }
    }
}

void CounterFile::readJournal(const std::function<void(CalendarChange)> &take) const
{
    Statement rows = m_database.prepare("SELECT * FROM journal ORDER BY rowid");
    forEachSealed(rows, [&take](const SealedRow &row) {
        for (Unpacker unpack(row.bytes); !unpack.isAtEnd();)
            take(unpack.next<CalendarChange>());
    });
}

void CounterFile::readRates(const std::function<void(std::string_view, WallTime)> &take) const
{
    Statement rows = m_database.prepare("SELECT * FROM rates");
    forEachSealed(rows, [&take](const SealedRow &row) { take(row.bytes, WallTime(Duration(row.number))); });
}

void CounterFile::readBans(Instant now, WallTime wallTime, const std::function<void(BanChange)> &take) const
{
    Statement rows = m_database.prepare("SELECT * FROM bans");
    forEachSealed(rows, [&](const SealedRow &row) {
        take({{row.number, std::string(row.name)},
              Unpacker(row.bytes, now - wallTime.time_since_epoch()).next<Ban>()});
    });
}

void CounterFile::saveBans(std::span<const BanChange> changes, Instant now, WallTime wallTime)
{
    transact([&] {
        Statement put = m_database.prepare("REPLACE INTO bans VALUES (?, ?, ?, ?)");
        Statement drop = m_database.prepare("DELETE FROM bans WHERE space = ? AND key = ?");
        for (const auto &[counter, ban] : changes) {
            Packer pack(now - wallTime.time_since_epoch());
            pack(ban);
            if (ban.number == 0)
                drop.with(counter.space, counter.key).step();
            else
                SealedRow{counter.space, counter.key, pack.bytes()}.writeWith(put);
        }
    });
}

void CounterFile::transact(const std::function<void()> &work)
{
    m_database.run("BEGIN IMMEDIATE");
    try {
        work();
        m_database.run("COMMIT");
    } catch (const DatabaseFault &) {
        m_database.rollBack();
        throw;
    }
}

void CounterFile::addToJournal(std::span<const CalendarChange> changes, int sign)
{
    constexpr std::size_t changesInRow = 10'000;
    Statement insert = m_database.prepare("INSERT INTO journal VALUES (?, ?, ?, ?)");
    while (!changes.empty()) {
        const std::size_t count = std::min(changes.size(), changesInRow);
        Packer pack;
        for (const CalendarChange &change : changes.first(count))
            pack(change.counter.space, change.counter.key, change.meter, change.day, sign * change.admitted);
        SealedRow{count, {}, pack.bytes()}.writeWith(insert);
        changes = changes.subspan(count);
    }
}

void CounterFile::append(std::span<const CalendarChange> changes)
{
    transact([&] { addToJournal(changes, 1); });
}

void CounterFile::fold(std::span<const CalendarChange> changes)
{
    transact([&] {
        Statement put = m_database.prepare("REPLACE INTO meters VALUES (?, ?, ?, ?)");
        Statement drop = m_database.prepare("DELETE FROM meters WHERE space = ? AND key = ?");
        Statement add = m_database.prepare("INSERT INTO days VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET "
                                           "admitted = admitted + excluded.admitted");
        for (const auto &[counter, meter, day, admitted] : changes) {
            Packer pack;
            pack(meter);
            if (meter == CalendarMeter())
                drop.with(counter.space, counter.key).step();
            else
                SealedRow{counter.space, counter.key, pack.bytes()}.writeWith(put);
            if (admitted != 0)
                add.with(counter.space, numberOf(day), counter.key, admitted).step();
        }
        addToJournal(changes, -1);
    });
}

void CounterFile::replaceJournal(std::span<const CalendarChange> changes)
{
    transact([&] {
        m_database.run("DELETE FROM journal");
        addToJournal(changes, 1);
    });
    m_database.run("PRAGMA wal_checkpoint");
}

void CounterFile::replaceRates(const std::vector<std::string> &parts, WallTime now)
{
    transact([&] {
        m_database.run("DELETE FROM rates");
        Statement insert = m_database.prepare("INSERT INTO rates VALUES (?, ?, ?, ?)");
        for (const std::string &part : parts)
            SealedRow{static_cast<std::uint64_t>(now.time_since_epoch().count()), {}, part}.writeWith(insert);
    });
}

void CounterFile::prune(std::uint64_t space)
{
    std::int64_t oldestKept = INT64_MAX;
    Statement before =
        m_database.prepare("SELECT day FROM days WHERE space = ? AND day < ? ORDER BY day DESC");
    for (int kept = 0; kept < daysOfUsageKept; ++kept) {
        if (!before.with(space, oldestKept).step())
            return;
        before.read(oldestKept);
    }
    before.with();
    m_database.prepare("DELETE FROM days WHERE space = ? AND day < ?").with(space, oldestKept).step();
}

} // namespace headgate

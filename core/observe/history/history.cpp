#include "core/observe/history/history.h"

#include "core/observe/history/history_tables.h"

#include <QTimer>

namespace headgate {

History::History(std::string path, std::function<void(const std::string &)> onTrouble)
    : m_path(std::move(path)), m_onTrouble(std::move(onTrouble))
{
    m_thread.setObjectName("history");
    m_away.moveToThread(&m_thread);
    m_thread.start();
}

History::~History()
{
    QMetaObject::invokeMethod(&m_away, [this] {
        writeBacklog();
        m_tables.reset();
        m_thread.quit();
    });
    m_thread.wait();
}

Status History::attempt(const std::function<void(HistoryTables &)> &action)
{
    try {
        if (!m_tables)
            m_tables = std::make_unique<HistoryTables>(m_path);
        action(*m_tables);
        m_isLocked = false;
        return success;
    } catch (const DatabaseFault &fault) {
        // Each write takes its lock first, so one that met a lock has changed nothing.
        if ((m_isLocked = fault.isLock))
            return Error{concat(m_path, ": another program has locked the file")};
        m_tables.reset();
        if (m_path.empty())
            return Error{concat("history failed: ", fault.what())};
        std::string trouble = concat(m_path, ": ", fault.what());
        if (fault.isDamage && !std::exchange(m_hasPutFileAside, true)) {
            renameDatabase(m_path, ".damaged");
            trouble += ". It was renamed to end in .damaged, and history begins anew.";
        } else {
            m_path.clear();
            trouble += ". Until the next start, history is kept in memory only.";
        }
        QMetaObject::invokeMethod(&m_home, [this, trouble] { m_onTrouble(trouble); });
    }
    return attempt(action);
}

void History::write(std::function<void(HistoryTables &)> action)
{
    constexpr int maxUnwritten = 300;
    if (m_unwritten >= maxUnwritten) {
        ++m_droppedWrites;
        return;
    }
    ++m_unwritten;
    QMetaObject::invokeMethod(&m_away, [this, action = std::move(action)] {
        m_backlog.push_back(action);
        if (!m_awaitsRetry)
            writeBacklog();
    });
}

void History::writeBacklog()
{
    for (; !m_backlog.empty(); m_backlog.pop_front(), --m_unwritten) {
        if (attempt(m_backlog.front()))
            continue;
        if (!m_isLocked) {
            ++m_droppedWrites;
            continue;
        }
        if (std::exchange(m_awaitsRetry, true))
            return;
        return QTimer::singleShot(200ms, &m_away, [this] {
            m_awaitsRetry = false;
            writeBacklog();
        });
    }
}

template <typename T>
void History::read(std::function<T(HistoryTables &)> action, std::function<void(Result<T>)> done)
{
    QMetaObject::invokeMethod(&m_away, [this, action = std::move(action), done = std::move(done)]() mutable {
        writeBacklog();
        Result<T> found = Error{};
        if (const Status status = attempt([&](HistoryTables &tables) { found = action(tables); }); !status)
            found = status.error();
        QMetaObject::invokeMethod(&m_home, [done = std::move(done), found = std::move(found)]() mutable {
            done(std::move(found));
        });
    });
}

void History::add(std::vector<Event> events)
{
    if (!events.empty())
        write([events = std::move(events)](HistoryTables &tables) { tables.add(events); });
}

void History::add(Series::Traffic traffic, SharesByGroup usage)
{
    constexpr int samplesPerPruning = 10;
    write([traffic, usage = std::move(usage)](HistoryTables &tables) { tables.add(traffic, usage); });
    if (m_samples++ % samplesPerPruning == 0)
        write([now = traffic.time](HistoryTables &tables) { tables.prune(now); });
}

void History::events(const EventQuery &query, std::function<void(Result<std::vector<Event>>)> done)
{
    const Result<EventFilter> filter = EventFilter::parse(query.filter);
    if (!filter)
        return done(Error{.message = filter.error().message, .field = "filter"});
    read<std::vector<Event>>(
        [filter = *filter, query](HistoryTables &tables) { return tables.events(filter, query); },
        std::move(done));
}

void History::series(const SeriesQuery &query, WallTime now, std::function<void(Result<Series>)> done)
{
    read<Series>([query, now](HistoryTables &tables) { return tables.series(query, now); }, std::move(done));
}

} // namespace headgate

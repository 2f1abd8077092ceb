#include "core/observe/history/history.h"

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
        if (m_tables && !attempt(&HistoryTables::flush))
            ++m_droppedWrites;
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
    QMetaObject::invokeMethod(&m_away, [this, action = std::move(action)]() mutable {
        m_backlog.push_back(std::move(action));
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

void History::add(HistoryBatch batch)
{
    constexpr int samplesPerPruning = 10;
    const WallTime now = batch.time;
    const bool isSample = batch.second.has_value();
    write([batch = std::make_shared<HistoryBatch>(std::move(batch))](HistoryTables &tables) {
        tables.add(*batch);
    });
    if (isSample && m_samples++ % samplesPerPruning == 0)
        write([now](HistoryTables &tables) { tables.prune(now); });
}

} // namespace headgate

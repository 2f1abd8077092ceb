// Gathers what the network threads recorded, and keeps its history. Owned by the runtime's thread.
#pragma once

#include "core/manage/runtime/serving.h"
#include "core/observe/history/history.h"

namespace headgate {

class Monitor {
public:
    Monitor(const Clock &clock, const std::string &historyFile,
            std::function<void(const std::string &)> onTrouble)
        : m_clock(clock), m_history(historyFile, std::move(onTrouble))
    {
    }

    [[nodiscard]] History &history() { return m_history; }
    [[nodiscard]] const RouteTally &routes() const { return m_routes; }

    /// What has happened since the last call.
    [[nodiscard]] Activity collect(Serving &serving);
    /// Adds to the history, with a sample of usage once in each second.
    void keep(const Activity &activity, Serving &serving, const KeyNotes &notes);

private:
    const Clock &m_clock;
    History m_history;
    RouteTally m_routes;
    std::int64_t m_lastEventId = 0;
    std::optional<Series::Traffic> m_second; ///< The one that is being added up.
};

} // namespace headgate

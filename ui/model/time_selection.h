// The one time range that all pages show, and the way back to earlier ones. Owned by the GUI thread.
#pragma once

#include "core/observe/telemetry/time_range.h"

#include <QObject>

#include <deque>

namespace headgate {

class TimeSelection final : public QObject {
    Q_OBJECT

public:
    [[nodiscard]] const TimeRange &range() const { return m_range; }
    [[nodiscard]] bool isLive() const { return !m_range.to; }
    [[nodiscard]] bool canGoBack() const { return !m_earlier.empty(); }

    void choose(const TimeRange &range);
    void goBack();
    /// With the span that was live last.
    void goLive() { choose({m_liveSpan}); }

Q_SIGNALS:
    void changed();

private:
    void adopt(const TimeRange &range);

    TimeRange m_range;
    Duration m_liveSpan = m_range.span;
    std::deque<TimeRange> m_earlier;
};

} // namespace headgate

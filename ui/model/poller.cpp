#include "ui/model/poller.h"

#include <QEvent>

namespace headgate {

PollTimer::PollTimer(QWidget *view) : QObject(view), m_view(view)
{
    m_timer.setSingleShot(true);
    m_timer.callOnTimeout(this, &PollTimer::refresh);
    m_timer.start(1s);
    view->installEventFilter(this);
}

void PollTimer::refresh()
{
    m_timer.stop();
    m_isOutdated = m_isWaiting;
    if (m_isWaiting || !m_view->isVisible())
        return;
    m_isWaiting = true;
    m_sinceAsked.start();
    ask();
}

void PollTimer::hurry()
{
    if (!m_timer.isActive() || !m_sinceAsked.isValid())
        return;
    const std::chrono::milliseconds wait =
        std::max<std::chrono::milliseconds>(0ms, m_rest - m_sinceAsked.elapsed() * 1ms);
    if (wait < m_timer.remainingTimeAsDuration())
        m_timer.start(wait);
}

bool PollTimer::acceptAnswer()
{
    m_isWaiting = false;
    if (m_isOutdated) {
        refresh();
        return false;
    }
    m_rest = std::clamp<std::chrono::milliseconds>(m_sinceAsked.elapsed() * 10ms, 400ms, 5s);
    m_timer.start(std::max<std::chrono::milliseconds>(m_rest, 1s));
    return true;
}

bool PollTimer::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() == QEvent::Show)
        refresh();
    return false;
}

} // namespace headgate

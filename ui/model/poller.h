// Keeps a view up to date by asking the gateway again and again. Owned by the GUI thread.
#pragma once

#include "core/base/duration.h"
#include "core/manage/control/callback.h"

#include <QEvent>
#include <QPointer>
#include <QTimer>
#include <QWidget>

namespace headgate {

/// It asks only while its widget can be seen, and never has two questions open.
template <typename T>
class Poller final : public QObject {
public:
    Poller(QWidget *view, std::function<void(Callback<T>)> ask, std::function<void(T)> show)
        : QObject(view), m_view(view), m_ask(std::move(ask)), m_show(std::move(show))
    {
        auto *timer = new QTimer(this);
        timer->callOnTimeout([this] {
            if (!m_isWaiting)
                refresh();
        });
        timer->start(1s);
        view->installEventFilter(this);
    }

    /// For when the question has changed. An answer to the old one is not shown.
    void refresh()
    {
        m_isOutdated = m_isWaiting;
        if (m_isWaiting || !m_view->isVisible())
            return;
        m_isWaiting = true;
        m_ask([self = QPointer(this)](Result<T> answer) {
            if (!self)
                return;
            self->m_isWaiting = false;
            if (self->m_isOutdated)
                self->refresh();
            else if (answer)
                self->m_show(*std::move(answer));
        });
    }

private:
    bool eventFilter(QObject * /*watched*/, QEvent *event) override
    {
        if (event->type() == QEvent::Show)
            refresh();
        return false;
    }

    QWidget *m_view;
    std::function<void(Callback<T>)> m_ask;
    std::function<void(T)> m_show;
    bool m_isWaiting = false;
    bool m_isOutdated = false;
};

} // namespace headgate

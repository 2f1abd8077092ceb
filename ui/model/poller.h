// Keeps a view up to date by asking the gateway again and again. Owned by the GUI thread.
#pragma once

#include "core/base/duration.h"
#include "core/manage/control/callback.h"
#include "ui/model/navigator.h"

#include <QElapsedTimer>
#include <QPointer>
#include <QTimer>
#include <QWidget>

namespace headgate {

/// When to ask. It asks only while its widget can be seen, and never has two questions open. A question that
/// takes long is asked less often.
class PollTimer : public QObject {
    Q_OBJECT

public:
    /// For when the question has changed. An answer to the old one is not shown.
    void refresh();
    /// For when there is news. It asks sooner than it would, though not as often as news may come.
    void hurry();
    [[nodiscard]] bool isWaiting() const { return m_isWaiting; }

protected:
    explicit PollTimer(QWidget *view);

    virtual void ask() = 0;
    /// Call it with each answer. It is false for one that must not be shown.
    [[nodiscard]] bool acceptAnswer();

private:
    bool eventFilter(QObject *watched, QEvent *event) override;

    QWidget *m_view;
    QTimer m_timer;
    QElapsedTimer m_sinceAsked;
    std::chrono::milliseconds m_rest{};
    bool m_isWaiting = false;
    bool m_isOutdated = false;
};

template <typename T>
class Poller final : public PollTimer {
public:
    Poller(QWidget *view, std::function<void(Callback<T>)> ask, std::function<void(T)> show)
        : PollTimer(view), m_ask(std::move(ask)), m_show(std::move(show))
    {
    }

    /// It also asks at once whenever `navigator` says that the pages are outdated.
    Poller(QWidget *view, const Navigator &navigator, std::function<void(Callback<T>)> ask,
           std::function<void(T)> show)
        : Poller(view, std::move(ask), std::move(show))
    {
        connect(&navigator, &Navigator::outdated, this, &PollTimer::refresh);
    }

private:
    void ask() override
    {
        m_ask([self = QPointer(this)](Result<T> answer) {
            if (self && self->acceptAnswer() && answer)
                self->m_show(*std::move(answer));
        });
    }

    std::function<void(Callback<T>)> m_ask;
    std::function<void(T)> m_show;
};

} // namespace headgate

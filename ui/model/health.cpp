#include "ui/model/health.h"

#include <QPointer>
#include <QTimer>

namespace headgate {

Health::Health(Reports &reports) : m_reports(reports)
{
    auto *timer = new QTimer(this);
    timer->callOnTimeout(this, &Health::refresh);
    timer->start(500ms);
    refresh();
}

bool Health::hasAlert(Alert::Kind kind) const
{
    return std::ranges::count(m_attention.alerts, kind, &Alert::kind) > 0;
}

void Health::refresh()
{
    if (std::exchange(m_isWaiting, true))
        return;
    m_reports.readAttention([self = QPointer(this)](Result<Attention> answer) {
        if (!self)
            return;
        self->m_isWaiting = false;
        self->m_problem = answer ? QString() : QString::fromStdString(answer.error().message);
        self->m_attention = answer ? *std::move(answer) : Attention{self->now()};
        Q_EMIT self->changed();
    });
}

} // namespace headgate

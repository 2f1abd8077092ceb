#include "ui/widgets/card.h"

#include "ui/widgets/controls.h"

#include <QPaintEvent>
#include <QPainter>

namespace headgate {

Card::Card(const QString &name) : m_body(columnIn(this, Space::small))
{
    setObjectName(name);
    m_body->setContentsMargins(Space::medium + 2, Space::medium - 2, Space::medium + 2, Space::medium - 2);
}

void Card::addRow(std::initializer_list<QWidget *> widgets)
{
    m_body->addLayout(rowOf(widgets));
}

void Card::paintEvent(QPaintEvent *event)
{
    QPainter painter(this);
    const QColor ground = Theme::colorOf(Theme::Surface::Card);
    if (rect().marginsRemoved(m_body->contentsMargins()).contains(event->rect()))
        painter.fillRect(event->rect(), ground);
    else
        drawBox(painter, rect(), ground, Theme::colorOf(Theme::Surface::Line), Space::small);
}

} // namespace headgate

#include "ui/widgets/flow_layout.h"

#include <QWidget>

#include <algorithm>
#include <utility>

namespace headgate {

FlowLayout::FlowLayout(QWidget *parent, QSize gap) : QLayout(parent), m_gap(gap)
{
    setContentsMargins({});
}

FlowLayout::~FlowLayout()
{
    qDeleteAll(m_items);
}

void FlowLayout::addItem(QLayoutItem *item)
{
    m_items += item;
    invalidate();
}

void FlowLayout::clear()
{
    qDeleteAll(std::exchange(m_items, {}));
    invalidate();
}

QList<QRect> FlowLayout::placesWithin(int width) const
{
    const int line = minimumSize().height();
    QList<QRect> places;
    QPoint next;
    for (const QLayoutItem *item : m_items) {
        const QSize size = item->isEmpty() ? QSize(0, 0) : item->sizeHint().boundedTo({width, line});
        if (next.x() > 0 && next.x() + size.width() > width && !item->isEmpty())
            next = {0, next.y() + line + m_gap.height()};
        places += QRect(next + QPoint(0, (line - size.height()) / 2), size);
        next.rx() += item->isEmpty() ? 0 : size.width() + m_gap.width();
    }
    return places;
}

int FlowLayout::heightForWidth(int width) const
{
    const int line = minimumSize().height();
    const QList<QRect> places = placesWithin(width);
    return places.isEmpty() ? 0 : places.back().top() - (line - places.back().height()) / 2 + line;
}

QSize FlowLayout::minimumSize() const
{
    int line = 0;
    for (const QLayoutItem *item : m_items)
        line = std::max(line, item->sizeHint().height());
    return {line, line};
}

void FlowLayout::setGeometry(const QRect &rect)
{
    QLayout::setGeometry(rect);
    const QList<QRect> places = placesWithin(rect.width());
    for (int i = 0; i < count(); ++i)
        m_items[i]->setGeometry(places[i].translated(rect.topLeft()));
}

} // namespace headgate

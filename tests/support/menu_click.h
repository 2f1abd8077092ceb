// Chooses from an open menu with the mouse.
#pragma once

#include <QApplication>
#include <QMenu>
#include <QTest>

namespace headgate {

/// Qt 6.8 ignores a click in a menu over which the pointer has not moved, so it travels along the item first.
inline void clickInMenu(QMenu &menu, QAction &action)
{
    const QPoint target = menu.actionGeometry(&action).center();
    for (int distance = 10; distance >= 0; --distance) {
        const QPoint place = target - QPoint(distance, 0);
        QMouseEvent move(QEvent::MouseMove, place, menu.mapToGlobal(place), Qt::NoButton, {}, {});
        QApplication::sendEvent(&menu, &move);
    }
    QTest::mouseClick(&menu, Qt::LeftButton, {}, target);
}

} // namespace headgate

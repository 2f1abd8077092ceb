#include "ui/widgets/menus.h"

#include <QMenu>
#include <QPushButton>

namespace headgate {

void dropMenuFrom(QPushButton &button, std::function<void(QMenu &)> fill)
{
    QObject::connect(&button, &QPushButton::clicked, &button, [&button, fill = std::move(fill)] {
        auto *menu = new QMenu(button.parentWidget());
        menu->setAttribute(Qt::WA_DeleteOnClose);
        fill(*menu);
        menu->popup(button.mapToGlobal(button.rect().bottomLeft()));
    });
}

} // namespace headgate

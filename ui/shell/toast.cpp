#include "ui/shell/toast.h"

#include "ui/theme/icons.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QAccessible>
#include <QPainter>

namespace headgate {

Toast::Toast(QWidget *page)
    : QWidget(page), m_text(new Label("notice")), m_undoButton(button("undoAction", tr("&Undo"), [this] {
          hide();
          std::exchange(m_undo, {})();
      }))
{
    QPushButton *close = button(
        {}, {}, [this] { hide(); }, ButtonLook::Link);
    close->setIcon(iconNamed("close", Tone::Muted));
    close->setAccessibleName(tr("Dismiss"));
    setLayout(rowOf({m_text, m_undoButton, close}));
    layout()->setContentsMargins(Space::large, Space::small, Space::small, Space::small);
    layout()->setSpacing(Space::medium);
    m_timer.callOnTimeout([this] {
        if (!underMouse())
            hide();
    });
    page->installEventFilter(this);
    hide();
}

void Toast::tell(const QString &message, const std::function<void()> &undo)
{
    m_text->setText(message);
    m_undo = undo;
    m_undoButton->setVisible(static_cast<bool>(undo));
    m_timer.start(20s);
    show();
    raise();
    place();
    QAccessibleEvent alert(m_text, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
}

void Toast::place()
{
    constexpr int margin = Space::large;
    const QRect room = parentWidget()->rect().adjusted(margin, margin, -margin, -margin);
    setGeometry(QStyle::alignedRect(Qt::LeftToRight, Qt::AlignHCenter | Qt::AlignBottom,
                                    sizeHint().boundedTo(room.size()), room));
}

bool Toast::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() == QEvent::Resize)
        place();
    return false;
}

void Toast::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    drawBox(painter, rect(), Theme::tintOf(Tone::Accent, 0.12), Theme::colorOf(Tone::Accent), Space::small);
}

} // namespace headgate

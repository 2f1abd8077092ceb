#include "ui/widgets/banner.h"

#include "ui/theme/icons.h"
#include "ui/widgets/controls.h"

#include <QPainter>

namespace headgate {

Banner::Banner(Tone tone, QWidget *command) : m_tone(tone), m_text(paragraph("bannerText"))
{
    setObjectName("banner");
    m_text->setMinimumWidth(1);
    QHBoxLayout *row =
        rowOf({m_text, command ? command : button("dismiss", tr("Dismiss"), [this] { hide(); })});
    row->setStretch(0, 1);
    row->setContentsMargins(2 * Space::medium + Space::large, Space::radius, Space::small, Space::radius);
    setLayout(row);
    hide();
}

void Banner::showMessage(const QString &text)
{
    m_text->setText(text);
    setVisible(!text.isEmpty());
}

void Banner::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    drawBox(painter, rect(), Theme::tintOf(m_tone, 0.1), Theme::tintOf(m_tone, 0.5), Space::small);
    iconNamed("warning", m_tone)
        .paint(&painter, Space::medium + 2, (height() - Space::large) / 2, Space::large, Space::large);
}

} // namespace headgate

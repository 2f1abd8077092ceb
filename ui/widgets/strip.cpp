#include "ui/widgets/strip.h"

#include "ui/theme/theme.h"

#include <QPainter>

namespace headgate {

void drawStrip(QPainter &painter, const QRect &area, const std::vector<int> &percents)
{
    constexpr int narrowest = 5;
    const int steps = static_cast<int>(percents.size());
    const int pitch = std::max(narrowest, area.width() / std::max(steps, 1));
    const int blocks = std::min(steps, area.width() / pitch);
    for (int block = 0; block < blocks; ++block) {
        const int percent = *std::max_element(percents.begin() + block * steps / blocks,
                                              percents.begin() + (block + 1) * steps / blocks);
        const Tone tone = Theme::toneOf(percent, Tone::Allowed);
        painter.fillRect(area.left() + block * pitch, area.top(), pitch - 1, area.height(),
                         percent < 0 ? Theme::colorOf(Theme::Surface::Track)
                                     : Theme::tintOf(tone, percent < warningPercent / 2 ? 0.5 : 1));
    }
}

void Strip::setPercents(std::vector<int> percents)
{
    if (std::exchange(m_percents, std::move(percents)) != m_percents)
        update();
}

void Strip::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    drawStrip(painter, rect(), m_percents);
}

} // namespace headgate

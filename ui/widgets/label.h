// One line of plain text in a tone. It is cut short where it does not fit, so no text breaks a layout.
#pragma once

#include "ui/theme/theme.h"

#include <QLabel>

namespace headgate {

/// A word on a tinted ground, at the left of `area`.
void drawChip(QPainter &painter, const QRect &area, const QString &text, Tone tone);
[[nodiscard]] QSize chipSize(const QString &text);

class Label final : public QLabel {
public:
    /// After a dot or a swatch, which has the tone, the text is muted.
    enum class Look { Text, Chip, Dot, Swatch };

    explicit Label(const QString &name = {}, Look look = Look::Text);
    [[nodiscard]] static Label *heading(const QString &text, Theme::Size size = Theme::Size::Body);
    [[nodiscard]] static Label *note(const QString &text = {}, const QString &name = {});

    [[nodiscard]] static Label *swatch(const QString &text, Tone tone);

    void say(const QString &text, Tone tone);
    /// In place of the tone's.
    void setSeries(std::size_t index) { m_series = index; }

    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override;

private:
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    [[nodiscard]] int markWidth() const;

    Look m_look;
    Tone m_tone = Tone::Plain;
    std::optional<std::size_t> m_series;
};

} // namespace headgate

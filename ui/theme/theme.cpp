#include "ui/theme/theme.h"

#include "ui/theme/console_style.h"

#include <QApplication>
#include <QStyleHints>
#include <QToolTip>

#include <array>

namespace headgate {
namespace {

struct Colours {
    std::array<QRgb, 9> tones;
    std::array<QRgb, 4> surfaces;
    std::array<QRgb, Theme::seriesCount> series;
};

constexpr Colours light{
    {0x1b2230, 0x626c7c, 0x2160c8, 0x8fb3ec, 0x188449, 0xa66800, 0xcc2f2f, 0x7645c8, 0xa3127c},
    {0xf3f4f6, 0xffffff, 0xdfe3e8, 0xedf0f3},
    {0x2160c8, 0x0e9aa7, 0x1b2230, 0x7fb0f0, 0x8a94a3}};
constexpr Colours dark{
    {0xe7eaee, 0x98a2b0, 0x6fa5f8, 0x476fb0, 0x4cc38a, 0xe8ac3a, 0xf47171, 0xb496f5, 0xf573c0},
    {0x14171b, 0x1c2026, 0x30363f, 0x282d35},
    {0x6fa5f8, 0x3cc8d4, 0xe7eaee, 0x3f66a8, 0x7d8795}};

const Colours *current = &light;
Theme::Mode chosenMode = Theme::Mode::System;

/// Ask it first before the application has a palette of its own.
bool systemIsDark()
{
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
    return QGuiApplication::styleHints()->colorScheme() == Qt::ColorScheme::Dark;
#else
    static const bool isDark = QApplication::palette().window().color().lightness() < 128;
    return isDark;
#endif
}

void installStyle()
{
    QFont font = QApplication::font();
    font.setFamilies({"Inter", font.family()});
    font.setPointSizeF(std::max(9.75, font.pointSizeF() * 0.9));
    QApplication::setStyle(new ConsoleStyle);
    QApplication::setFont(font);
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
    QObject::connect(QGuiApplication::styleHints(), &QStyleHints::colorSchemeChanged, QApplication::style(),
                     [] { Theme::setMode(chosenMode); });
#endif
}

QPalette currentPalette()
{
    const QColor card = Theme::colorOf(Theme::Surface::Card);
    QPalette palette(card, Theme::colorOf(Theme::Surface::Page));
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, Theme::colorOf(Tone::Plain));
        palette.setColor(QPalette::Disabled, role, Theme::tintOf(Tone::Muted, 0.65));
    }
    palette.setColor(QPalette::Base, card);
    palette.setColor(QPalette::AlternateBase, Theme::tintOf(Tone::Muted, 0.05));
    palette.setColor(QPalette::ToolTipBase, card);
    palette.setColor(QPalette::PlaceholderText, Theme::colorOf(Tone::Muted));
    palette.setColor(QPalette::Highlight, Theme::colorOf(Tone::Accent));
    palette.setColor(QPalette::HighlightedText, card);
    palette.setColor(QPalette::Link, Theme::colorOf(Tone::Accent));
    return palette;
}

} // namespace

void Theme::setMode(Mode mode)
{
    const bool isDark = (systemIsDark() && mode == Mode::System) || mode == Mode::Dark;
    chosenMode = mode;
    current = isDark ? &dark : &light;
    if (!dynamic_cast<ConsoleStyle *>(QApplication::style()))
        installStyle();
    QApplication::setPalette(currentPalette());
    QToolTip::setPalette(currentPalette());
}

QColor Theme::colorOf(Tone tone)
{
    return current->tones.at(static_cast<std::size_t>(tone));
}

QColor Theme::colorOf(Surface surface)
{
    return current->surfaces.at(static_cast<std::size_t>(surface));
}

QColor Theme::tintOf(Tone tone, double strength)
{
    const QColor ink = colorOf(tone);
    const QColor ground = colorOf(Surface::Card);
    const auto mixed = [strength](int from, int to) { return qRound(from + (to - from) * strength); };
    return {mixed(ground.red(), ink.red()), mixed(ground.green(), ink.green()),
            mixed(ground.blue(), ink.blue())};
}

QColor Theme::seriesColor(std::size_t index)
{
    return current->series.at(index % seriesCount);
}

Tone Theme::toneOf(double percentUsed, Tone whileHealthy)
{
    const Band band = bandOf(percentUsed);
    return band == Band::Critical ? Tone::Refused : band == Band::Warning ? Tone::Warning : whileHealthy;
}

QFont Theme::font(Size size, bool isStrong)
{
    constexpr std::array scale{0.92, 1.0, 1.54};
    QFont font = QApplication::font();
    font.setPointSizeF(font.pointSizeF() * scale.at(static_cast<std::size_t>(size)));
    font.setWeight(isStrong ? QFont::DemiBold : QFont::Normal);
    return font;
}

} // namespace headgate

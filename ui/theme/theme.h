// The console's colours, type sizes and spacing.
#pragma once

#include "core/base/usage.h"

#include <QColor>
#include <QFont>

namespace headgate {

/// What a colour means. It always comes with a word or a number that says the same.
enum class Tone {
    Plain,
    Muted,
    Accent, ///< What can be chosen, and what an operator did.
    Allowed,
    Good,    ///< A part that works.
    Warning, ///< Near a limit, or over one that only watches.
    Refused, ///< At a limit, and the commands that refuse.
    Closed,  ///< A socket that was closed.
    Fault,   ///< A part that fails.
};

struct Space {
    static constexpr int tiny = 4;
    static constexpr int small = 8;
    static constexpr int medium = 12;
    static constexpr int large = 16;
    static constexpr int radius = 6;
};

class Theme {
public:
    enum class Mode { System, Light, Dark };
    enum class Surface { Page, Card, Line, Track };
    enum class Size { Small, Body, Large };
    static constexpr std::size_t seriesCount = 5;

    /// Gives the application its style, font and palette.
    static void setMode(Mode mode);

    [[nodiscard]] static QColor colorOf(Tone tone);
    [[nodiscard]] static QColor colorOf(Surface surface);
    /// A ground for text of that tone.
    [[nodiscard]] static QColor tintOf(Tone tone, double strength = 0.14);
    /// For lines that only have to be told apart.
    [[nodiscard]] static QColor seriesColor(std::size_t index);
    [[nodiscard]] static Tone toneOf(double percentUsed, Tone whileHealthy);
    [[nodiscard]] static QFont font(Size size, bool isStrong = false);
};

} // namespace headgate

// Numbers, times and other people's text, as the console writes them.
#pragma once

#include "core/base/duration.h"
#include "core/base/usage.h"

#include <QCoreApplication>
#include <QDateTime>
#include <QLocale>

#include <concepts>

namespace headgate {

[[nodiscard]] inline QString shown(std::string_view text)
{
    return QString::fromUtf8(text);
}

[[nodiscard]] inline QString counted(std::integral auto number)
{
    return QLocale().toString(qlonglong(number));
}

[[nodiscard]] inline QDateTime dateTimeOf(WallTime time)
{
    return QDateTime::fromMSecsSinceEpoch(time.time_since_epoch() / 1ms);
}

class Format {
    Q_DECLARE_TR_FUNCTIONS(Format)

public:
    /// Text that a client chose. Invisible characters are spelled out, and right-to-left letters cannot
    /// reorder what stands beside them.
    [[nodiscard]] static QString foreign(std::string_view text, qsizetype longest = 400);
    /// The same, short enough for a sentence, a title or a button.
    [[nodiscard]] static QString name(std::string_view text) { return foreign(text, 44); }
    /// For a button or a menu, where `&` would mark a shortcut.
    [[nodiscard]] static QString literal(QString text) { return text.replace('&', "&&"); }
    /// Qt takes a tooltip for HTML if it looks like it. This one shows `text` as it is.
    [[nodiscard]] static QString toolTip(const QString &text);

    /// With a decimal only below 10.
    [[nodiscard]] static QString number(double value);
    [[nodiscard]] static QString percent(double value);
    [[nodiscard]] static QString rate(double perSecond);
    /// Rounded, such as `42 s` or `3 h`.
    [[nodiscard]] static QString duration(Duration duration);
    /// Not rounded, such as `90 min`.
    [[nodiscard]] static QString exactly(Duration duration);
    [[nodiscard]] static QString latency(std::optional<Duration> latency);
    /// Such as `40 a minute`, or `6 at a time` without a window.
    [[nodiscard]] static QString perWindow(const QString &amount, Duration window);
    /// The time of day, with the date if that is not the one of `now`.
    [[nodiscard]] static QString time(WallTime time, WallTime now, bool withSeconds = false);
    [[nodiscard]] static QString date(WallTime time);
    /// Of a day that is already one of some time zone.
    [[nodiscard]] static QString date(std::chrono::sys_days day);
};

[[nodiscard]] inline double perSecond(std::uint64_t count, Duration time)
{
    return time > 0s ? static_cast<double>(count) / std::chrono::duration<double>(time).count() : 0;
}

[[nodiscard]] inline double percentOf(std::uint64_t part, std::uint64_t whole)
{
    return whole > 0 ? 100 * static_cast<double>(part) / static_cast<double>(whole) : 0;
}

} // namespace headgate

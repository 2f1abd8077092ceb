#include "ui/theme/format.h"

#include <cmath>

namespace headgate {

QString Format::foreign(std::string_view text, qsizetype longest)
{
    if (std::ssize(text) <= longest && std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; }))
        return shown(text);
    QString safe;
    bool runsRightToLeft = false;
    for (const char32_t character : shown(text).toUcs4()) {
        if (safe.size() >= longest) {
            safe += u'…';
            break;
        }
        const QChar::Direction direction = QChar::direction(character);
        const QChar::Category category = QChar::category(character);
        const bool isHidden = category == QChar::Other_Control || category == QChar::Other_Format ||
                              category == QChar::Separator_Line || category == QChar::Separator_Paragraph;
        runsRightToLeft |= !isHidden && (direction == QChar::DirR || direction == QChar::DirAL);
        safe +=
            isHidden ? QString::asprintf("\\u%04X", unsigned(character)) : QString::fromUcs4(&character, 1);
    }
    // The mark in front keeps a line that starts with this text running from the left.
    return runsRightToLeft ? QString::fromUtf16(u"\u200e\u2068%1\u2069\u200e").arg(safe) : safe;
}

QString Format::toolTip(const QString &text)
{
    return text.isEmpty() ? text : "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

QString Format::number(double value)
{
    if (value > 0 && value < 0.05)
        return '<' + QLocale().toString(0.1);
    return QLocale().toString(value, 'f', value < 9.95 && value != std::floor(value) ? 1 : 0);
}

QString Format::percent(double value)
{
    return tr("%1%").arg(number(value < 1 ? value : std::floor(value)));
}

QString Format::rate(double perSecond)
{
    return tr("%1/s").arg(number(perSecond));
}

QString Format::duration(Duration duration)
{
    const auto rounded = [duration](Duration unit) { return qlonglong((duration + unit / 2) / unit); };
    const auto suits = [duration](Duration unit) { return duration >= 2 * unit || duration == unit; };
    if (suits(24h))
        return tr("%L1 d").arg(rounded(24h));
    if (suits(1h))
        return tr("%L1 h").arg(rounded(1h));
    if (suits(1min))
        return tr("%L1 min").arg(rounded(1min));
    return duration >= 1s ? tr("%L1 s").arg(secondsRoundedUp(duration)) : tr("%L1 ms").arg(rounded(1ms));
}

QString Format::exactly(Duration duration)
{
    for (const auto &[unit, text] : {std::pair<Duration, QString>(24h, tr("%L1 d")),
                                     {1h, tr("%L1 h")},
                                     {1min, tr("%L1 min")},
                                     {1s, tr("%L1 s")}}) {
        if (duration % unit == 0s)
            return text.arg(duration / unit);
    }
    return tr("%L1 ms").arg(duration / 1ms);
}

QString Format::latency(std::optional<Duration> latency)
{
    if (!latency)
        return "–";
    const double seconds = std::chrono::duration<double>(*latency).count();
    const double value = seconds < 1 ? seconds * 1000 : seconds;
    return (seconds < 1 ? tr("%1 ms") : tr("%1 s")).arg(QLocale().toString(value, 'f', value < 9.95 ? 1 : 0));
}

QString Format::perWindow(const QString &amount, Duration window)
{
    for (const auto &[length, text] : {std::pair<Duration, const char *>(0s, QT_TR_NOOP("%1 at a time")),
                                       {1s, QT_TR_NOOP("%1 a second")},
                                       {1min, QT_TR_NOOP("%1 a minute")},
                                       {1h, QT_TR_NOOP("%1 an hour")},
                                       {24h, QT_TR_NOOP("%1 a day")},
                                       {std::chrono::weeks(1), QT_TR_NOOP("%1 a week")},
                                       {std::chrono::months(1), QT_TR_NOOP("%1 a month")}}) {
        if (window == length)
            return tr(text).arg(amount);
    }
    return tr("%1 in %2").arg(amount, exactly(window));
}

QString Format::date(WallTime time)
{
    return date(std::chrono::sys_days(std::chrono::days(QDate(1970, 1, 1).daysTo(dateTimeOf(time).date()))));
}

QString Format::date(std::chrono::sys_days day)
{
    //: A date's format, for QLocale.
    return QLocale().toString(QDate(1970, 1, 1).addDays(day.time_since_epoch().count()), tr("d MMM"));
}

QString Format::time(WallTime time, WallTime now, bool withSeconds)
{
    const QDateTime local = dateTimeOf(time);
    const QString clock = local.time().toString().left(withSeconds ? 8 : 5);
    return local.date() == dateTimeOf(now).date() ? clock : date(time) + ", " + clock;
}

} // namespace headgate

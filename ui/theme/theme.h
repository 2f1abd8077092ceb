// Colours, and ways to show values, that all pages share.
#pragma once

#include "core/base/duration.h"
#include "core/base/usage.h"

#include <QCoreApplication>
#include <QDateTime>

class QAbstractItemModel;
class QColor;
class QLabel;
class QTableView;

namespace headgate {

[[nodiscard]] inline QString shown(std::string_view text)
{
    return QString::fromUtf8(text);
}

[[nodiscard]] inline QDateTime dateTimeOf(WallTime time)
{
    return QDateTime::fromMSecsSinceEpoch(time.time_since_epoch() / 1ms);
}

class Theme {
    Q_DECLARE_TR_FUNCTIONS(Theme)

public:
    enum class Mode { System, Light, Dark };

    static void setTheme(Mode mode);
    [[nodiscard]] static QColor colorOf(Band band);
    [[nodiscard]] static QString nameOf(Band band);
    /// Rounded, such as `42 s` or `3 h`.
    [[nodiscard]] static QString duration(Duration duration);

    /// Qt takes a tooltip for HTML if it looks like it. This one shows `text` as it is.
    [[nodiscard]] static QString toolTip(const QString &text);
    [[nodiscard]] static QLabel *plainLabel(const QString &objectName);
    /// Rows that are selected whole, in columns that are `widths` digits wide. The last takes the rest.
    [[nodiscard]] static QTableView *table(const QString &objectName, const QString &accessibleName,
                                           QAbstractItemModel *model, std::initializer_list<int> widths);
};

} // namespace headgate

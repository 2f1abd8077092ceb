#include "ui/theme/theme.h"

#include <QApplication>
#include <QHeaderView>
#include <QLabel>
#include <QStyle>
#include <QTableView>

namespace headgate {
namespace {

QPalette darkPalette()
{
    QPalette palette(QColor(0x34383d), QColor(0x2a2e32));
    const QColor text(0xeff0f1);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, QColor(0x80868c));
    }
    palette.setColor(QPalette::Base, QColor(0x1b1e20));
    palette.setColor(QPalette::AlternateBase, QColor(0x232629));
    palette.setColor(QPalette::ToolTipBase, QColor(0x34383d));
    palette.setColor(QPalette::PlaceholderText, QColor(0x9aa0a6));
    palette.setColor(QPalette::Highlight, QColor(0x2d76a8));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, QColor(0x5cb8f0));
    return palette;
}

} // namespace

void Theme::setTheme(Mode mode)
{
    static const QPalette systemPalette = QApplication::palette();
    static const QString systemStyle = QApplication::style()->name();
    // Native styles draw much in colours of their own.
    if (const QString style = mode == Mode::System ? systemStyle : "fusion";
        QApplication::style()->name() != style)
        QApplication::setStyle(style);
    QApplication::setPalette(mode == Mode::Dark    ? darkPalette()
                             : mode == Mode::Light ? QApplication::style()->standardPalette()
                                                   : systemPalette);
}

QColor Theme::colorOf(Band band)
{
    return band == Band::Critical ? 0xda4453 : band == Band::Warning ? 0xe69f00 : 0x27ae60;
}

QString Theme::nameOf(Band band)
{
    return band == Band::Critical ? tr("critical") : band == Band::Warning ? tr("warning") : tr("healthy");
}

QString Theme::duration(Duration duration)
{
    const auto rounded = [duration](Duration unit) { return qlonglong((duration + unit / 2) / unit); };
    if (duration >= 48h)
        return tr("%L1 d").arg(rounded(24h));
    if (duration >= 2h)
        return tr("%L1 h").arg(rounded(1h));
    if (duration >= 2min)
        return tr("%L1 min").arg(rounded(1min));
    return duration >= 1s ? tr("%L1 s").arg(secondsRoundedUp(duration)) : tr("%L1 ms").arg(rounded(1ms));
}

QString Theme::toolTip(const QString &text)
{
    return text.isEmpty() ? text : "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

QLabel *Theme::plainLabel(const QString &objectName)
{
    auto *label = new QLabel;
    label->setObjectName(objectName);
    label->setTextFormat(Qt::PlainText);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

QTableView *Theme::table(const QString &objectName, const QString &accessibleName, QAbstractItemModel *model,
                         std::initializer_list<int> widths)
{
    auto *table = new QTableView;
    table->setObjectName(objectName);
    table->setAccessibleName(accessibleName);
    table->setModel(model);
    table->setSelectionBehavior(QAbstractItemView::SelectRows);
    table->setSelectionMode(QAbstractItemView::SingleSelection);
    table->setShowGrid(false);
    table->setWordWrap(false);
    table->setAlternatingRowColors(true);
    table->setTabKeyNavigation(false);
    table->verticalHeader()->hide();
    table->verticalHeader()->setMinimumSectionSize(0);
    table->verticalHeader()->setDefaultSectionSize(table->fontMetrics().height() + 6);
    QHeaderView *header = table->horizontalHeader();
    header->setObjectName(objectName + "Columns");
    header->setStretchLastSection(true);
    header->setHighlightSections(false);
    header->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    int column = 0;
    for (const int digits : widths)
        table->setColumnWidth(column++, digits * table->fontMetrics().horizontalAdvance('0'));
    return table;
}

} // namespace headgate

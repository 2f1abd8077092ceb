#include "ui/shell/manual_view.h"

#include "ui/theme/theme.h"

#include <QAbstractTextDocumentLayout>
#include <QFile>
#include <QImageReader>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextTable>

namespace headgate {
namespace {

constexpr int pictureWidth = 760;

/// As Markdown's readers make it of a heading.
QString anchorOf(const QString &heading)
{
    static const QRegularExpression punctuation(R"([^\w\s-])");
    return heading.toLower().remove(punctuation).replace(' ', '-');
}

bool isCode(const QTextBlock &block)
{
    return block.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage);
}

/// Qt gives a table double borders. It gets a line under each row, as the console's tables have.
void rule(QTextTable &table)
{
    QTextTableFormat format = table.format();
    format.setBorder(0);
    format.setBorderCollapse(true);
    format.setCellPadding(Space::radius);
    format.setTopMargin(Space::small);
    table.setFormat(format);
    for (int index = 0; index < table.rows() * table.columns(); ++index) {
        QTextTableCell cell = table.cellAt(index / table.columns(), index % table.columns());
        QTextTableCellFormat line = cell.format().toTableCellFormat();
        line.setBottomBorder(1);
        line.setBottomBorderStyle(QTextFrameFormat::BorderStyle_Solid);
        line.setBottomBorderBrush(Theme::colorOf(Theme::Surface::Line));
        cell.setFormat(line);
    }
}

/// Qt sets Markdown tightly.
void loosen(QTextDocument &document)
{
    for (QTextFrame *frame : document.rootFrame()->childFrames()) {
        if (auto *table = qobject_cast<QTextTable *>(frame))
            rule(*table);
    }
    for (QTextBlock block = document.begin().next(); block.isValid(); block = block.next()) {
        QTextCursor cursor(block);
        QTextBlockFormat format = block.blockFormat();
        if (cursor.currentTable())
            continue;
        format.setNonBreakableLines(false);
        if (isCode(block))
            format.setBackground(Theme::colorOf(Theme::Surface::Track));
        if (!isCode(block) || !isCode(block.previous()))
            format.setTopMargin(format.headingLevel() > 0 ? Space::large + Space::small : Space::small);
        cursor.setBlockFormat(format);
    }
}

} // namespace

QString ManualView::markdownOf(const QString &page)
{
    QFile file(":/docs/" + page);
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

ManualView::ManualView()
{
    setOpenLinks(false);
    document()->setDocumentMargin(Space::large);
}

void ManualView::showPage(const QString &page)
{
    if (std::exchange(m_page, page) != page) {
        setExtraSelections({});
        setMarkdown(markdownOf(page));
        loosen(*document());
        // A long page is laid out bit by bit, and could not be scrolled yet. This finishes it.
        document()->pageCount();
    }
    mark(m_marked);
}

void ManualView::scrollToHeading(const QString &anchor)
{
    verticalScrollBar()->setValue(0);
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        if (block.blockFormat().headingLevel() > 0 && anchorOf(block.text()) == anchor)
            verticalScrollBar()->setValue(
                qRound(document()->documentLayout()->blockBoundingRect(block).top()));
    }
}

bool ManualView::showNext()
{
    if (m_marked.pattern().isEmpty() || !find(m_marked))
        return false;
    verticalScrollBar()->setValue(verticalScrollBar()->value() + cursorRect().top() -
                                  viewport()->height() / 3);
    return true;
}

void ManualView::mark(const QRegularExpression &words)
{
    m_marked = words;
    const int scrolled = verticalScrollBar()->value();
    moveCursor(QTextCursor::Start);
    verticalScrollBar()->setValue(scrolled);
    if (words.pattern().isEmpty())
        return setExtraSelections({});
    QColor tint = Theme::colorOf(Tone::Warning);
    tint.setAlphaF(0.25F);
    QTextCharFormat marked;
    marked.setBackground(tint);
    QList<ExtraSelection> places;
    for (QTextCursor found = document()->find(words); !found.isNull(); found = document()->find(words, found))
        places.push_back({found, marked});
    setExtraSelections(places);
}

QVariant ManualView::loadResource(int /*type*/, const QUrl &name)
{
    QImageReader reader(':' + QUrl("/docs/" + m_page).resolved(name).path());
    const QSize size = reader.size();
    reader.setScaledSize(
        size.scaled(std::min(size.width(), pictureWidth), size.height(), Qt::KeepAspectRatio) *
        devicePixelRatio());
    QImage picture = reader.read();
    picture.setDevicePixelRatio(devicePixelRatio());
    return picture;
}

} // namespace headgate

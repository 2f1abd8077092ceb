#include "ui/shell/manual_window.h"

#include "ui/widgets/controls.h"

#include <QAbstractTextDocumentLayout>
#include <QDesktopServices>
#include <QDir>
#include <QListWidget>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace headgate {
namespace {

QString textOf(const QString &page)
{
    QFile file(":/docs/" + page);
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

/// As Markdown's readers make it of a heading.
QString anchorOf(const QString &heading)
{
    static const QRegularExpression punctuation(R"([^\w\s-])");
    return heading.toLower().remove(punctuation).replace(' ', '-');
}

/// Qt sets Markdown tightly, and gives its tables double borders.
void loosen(QTextDocument &document)
{
    for (QTextFrame *frame : document.rootFrame()->childFrames()) {
        if (auto *table = qobject_cast<QTextTable *>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setBorderBrush(Theme::colorOf(Theme::Surface::Line));
            format.setCellPadding(Space::radius);
            format.setTopMargin(Space::small);
            table->setFormat(format);
        }
    }
    for (QTextBlock block = document.begin().next(); block.isValid(); block = block.next()) {
        QTextCursor cursor(block);
        QTextBlockFormat format = block.blockFormat();
        if (cursor.currentTable() || format.hasProperty(QTextFormat::BlockCodeLanguage))
            continue;
        format.setTopMargin(format.headingLevel() > 0 ? Space::large + Space::small : Space::small);
        cursor.setBlockFormat(format);
    }
}

} // namespace

ManualWindow::ManualWindow(QWidget *parent)
    : QDialog(parent), m_pages(new QListWidget), m_text(new QTextBrowser)
{
    setObjectName("manual");
    setWindowTitle(tr("Headgate Manual"));
    setAttribute(Qt::WA_DeleteOnClose);
    for (const QString &page : QDir(":/docs").entryList())
        (new QListWidgetItem(textOf(page).section('\n', 0, 0).remove('#').trimmed(), m_pages))
            ->setData(Qt::UserRole, page);
    m_pages->setFrameShape(QFrame::NoFrame);
    m_pages->setAccessibleName(tr("Pages"));
    m_pages->setFixedWidth(m_pages->sizeHintForColumn(0) + Space::large);
    m_text->setObjectName("manualText");
    m_text->setAccessibleName(windowTitle());
    m_text->setOpenLinks(false);
    m_text->document()->setDocumentMargin(Space::large);
    setLayout(rowOf({m_pages, m_text}));
    resize(1040, 680);
    connect(m_text, &QTextBrowser::anchorClicked, this, &ManualWindow::showLink);
    connect(m_pages, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem *item) {
        static const QRegularExpression picture(R"(!\[[^\]]*\]\([^)]*\))");
        m_text->setMarkdown(textOf(item->data(Qt::UserRole).toString()).remove(picture));
        loosen(*m_text->document());
    });
}

void ManualWindow::showLink(const QUrl &link)
{
    if (!link.isRelative()) {
        QDesktopServices::openUrl(link);
        return;
    }
    for (int row = 0; row < m_pages->count(); ++row) {
        if (m_pages->item(row)->data(Qt::UserRole) == link.path())
            m_pages->setCurrentRow(row);
    }
    for (QTextBlock block = m_text->document()->begin(); block.isValid(); block = block.next()) {
        if (block.blockFormat().headingLevel() > 0 && anchorOf(block.text()) == link.fragment())
            m_text->verticalScrollBar()->setValue(
                qRound(m_text->document()->documentLayout()->blockBoundingRect(block).top()));
    }
}

} // namespace headgate

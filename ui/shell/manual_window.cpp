#include "ui/shell/manual_window.h"

#include "ui/widgets/controls.h"

#include <QAbstractTextDocumentLayout>
#include <QDesktopServices>
#include <QFile>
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

bool isCode(const QTextBlock &block)
{
    return block.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage);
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
        if (cursor.currentTable())
            continue;
        if (isCode(block))
            format.setBackground(Theme::colorOf(Theme::Surface::Track));
        if (!isCode(block) || !isCode(block.previous()))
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
    listPages();
    m_pages->setFrameShape(QFrame::NoFrame);
    m_pages->setAccessibleName(tr("Pages"));
    m_pages->setFixedWidth(m_pages->sizeHintForColumn(0) + Space::large);
    m_text->setObjectName("manualText");
    m_text->setAccessibleName(windowTitle());
    m_text->setOpenLinks(false);
    m_text->document()->setDocumentMargin(Space::large);
    setLayout(rowOf({m_pages, m_text}));
    resize(1120, 680);
    connect(m_text, &QTextBrowser::anchorClicked, this, [this](const QUrl &link) {
        const QUrl page('/' + m_pages->currentItem()->data(Qt::UserRole).toString());
        showLink(link.isRelative() ? QUrl(page.resolved(link).toString().mid(1)) : link);
    });
    connect(m_pages, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem *item) {
        static const QRegularExpression picture(R"(!\[[^\]]*\]\([^)]*\))");
        m_text->setMarkdown(textOf(item->data(Qt::UserRole).toString()).remove(picture));
        loosen(*m_text->document());
    });
}

/// In the order of the index, under its headings.
void ManualWindow::listPages()
{
    static const QRegularExpression entry(R"(^## (.+)|^\| \[(.+?)\]\((.+?)\))",
                                          QRegularExpression::MultilineOption);
    (new QListWidgetItem(tr("Contents"), m_pages))->setData(Qt::UserRole, "index.md");
    for (const QRegularExpressionMatch &found : entry.globalMatch(textOf("index.md"))) {
        auto *item = new QListWidgetItem(found.captured(1) + found.captured(2), m_pages);
        item->setData(Qt::UserRole, found.captured(3));
        if (found.hasCaptured(1)) {
            item->setFlags(Qt::NoItemFlags);
            item->setTextAlignment(Qt::AlignLeft | Qt::AlignBottom);
            item->setSizeHint({0, 2 * fontMetrics().height()});
        }
    }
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
    m_text->verticalScrollBar()->setValue(0);
    for (QTextBlock block = m_text->document()->begin(); block.isValid(); block = block.next()) {
        if (block.blockFormat().headingLevel() > 0 && anchorOf(block.text()) == link.fragment())
            m_text->verticalScrollBar()->setValue(
                qRound(m_text->document()->documentLayout()->blockBoundingRect(block).top()));
    }
}

} // namespace headgate

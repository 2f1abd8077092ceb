#include "ui/shell/manual_window.h"

#include "ui/shell/manual_view.h"
#include "ui/theme/icons.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QDesktopServices>
#include <QLineEdit>
#include <QListWidget>
#include <QScrollBar>

namespace headgate {

ManualWindow::ManualWindow(QWidget *parent)
    : QDialog(parent), m_pages(new QListWidget), m_text(new ManualView),
      m_search(searchField("manualSearch", tr("Search the manual"))), m_found(Label::note({}, "manualFound")),
      m_back(button("manualBack", tr("Back"), [this] { goBack(); }))
{
    setObjectName("manual");
    setWindowTitle(tr("Headgate Manual"));
    setAttribute(Qt::WA_DeleteOnClose);
    listPages();
    m_pages->setObjectName("manualPages");
    m_pages->setFrameShape(QFrame::NoFrame);
    m_pages->setAccessibleName(tr("Pages"));
    m_pages->setFixedWidth(m_pages->sizeHintForColumn(0) + Space::large);
    m_search->setFixedWidth(m_pages->width());
    makeFindTarget(*m_search);
    m_back->setIcon(iconNamed("back"));
    m_back->setShortcut(QKeySequence::Back);
    m_back->setAutoDefault(false);
    m_back->setEnabled(false);
    m_text->setObjectName("manualText");
    m_text->setAccessibleName(windowTitle());
    auto *column = new QVBoxLayout(this);
    column->addLayout(rowOf({m_search, m_back, nullptr, m_found}));
    column->addLayout(rowOf({m_pages, m_text}), 1);
    resize(1120, 720);
    connect(m_text, &QTextBrowser::anchorClicked, this, [this](const QUrl &link) {
        showLink(link.isRelative() ? QUrl(QUrl('/' + m_text->page()).resolved(link).toString().mid(1))
                                   : link);
    });
    connect(m_pages, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem *item) {
        showLink(QUrl(item->data(Qt::UserRole).toString()));
        m_text->showNext();
    });
    connect(m_search, &QLineEdit::textChanged, this, &ManualWindow::search);
    connect(m_search, &QLineEdit::returnPressed, this, &ManualWindow::findNext);
}

/// In the order of the index, under its headings.
void ManualWindow::listPages()
{
    static const QRegularExpression entry(R"(^## (.+)|^\| \[(.+?)\]\((.+?)\))",
                                          QRegularExpression::MultilineOption);
    (new QListWidgetItem(tr("Contents"), m_pages))->setData(Qt::UserRole, "index.md");
    for (const QRegularExpressionMatch &found : entry.globalMatch(ManualView::markdownOf("index.md"))) {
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
    if (!m_text->page().isEmpty())
        m_visited.push_back({m_text->page(), m_text->verticalScrollBar()->value()});
    showPage(link.path());
    m_text->scrollToHeading(link.fragment());
}

void ManualWindow::showPage(const QString &page)
{
    const QSignalBlocker quiet(m_pages);
    for (int row = 0; row < m_pages->count(); ++row) {
        if (m_pages->item(row)->data(Qt::UserRole) == page)
            m_pages->setCurrentRow(row);
    }
    m_text->showPage(page);
    m_back->setEnabled(!m_visited.isEmpty());
}

void ManualWindow::goBack()
{
    const Place place = m_visited.takeLast();
    showPage(place.page);
    m_text->verticalScrollBar()->setValue(place.scrolled);
}

/// Returns how many there are.
int ManualWindow::listPagesWith(const QStringList &terms)
{
    const QSignalBlocker quiet(m_pages);
    int pages = 0;
    for (int row = 0; row < m_pages->count(); ++row) {
        const QString text =
            ManualView::markdownOf(m_pages->item(row)->data(Qt::UserRole).toString()).simplified();
        const bool hasAll = std::ranges::all_of(
            terms, [&text](const QString &term) { return text.contains(term, Qt::CaseInsensitive); });
        m_pages->setRowHidden(row, !hasAll);
        pages += hasAll ? 1 : 0;
    }
    return pages;
}

/// For the phrase or, if no page has that, for all of its words.
void ManualWindow::search(const QString &typed)
{
    const QString phrase = typed.simplified();
    QStringList terms{phrase};
    int pages = listPagesWith(terms);
    if (pages == 0) {
        terms = phrase.split(' ');
        pages = listPagesWith(terms);
    }
    m_found->say(phrase.isEmpty() ? QString()
                 : pages == 0     ? tr("No page has this text.")
                                  : tr("Pages with this text: %L1. Enter goes to the next place.").arg(pages),
                 Tone::Muted);
    for (QString &term : terms)
        term = QRegularExpression::escape(term);
    m_text->mark(QRegularExpression(terms.join('|'), QRegularExpression::CaseInsensitiveOption));
}

/// After a page's last place comes the next page's first.
void ManualWindow::findNext()
{
    if (m_search->text().trimmed().isEmpty() || m_text->showNext())
        return;
    const int first = m_pages->currentRow();
    for (int step = 1; step <= m_pages->count(); ++step) {
        const int row = (first + step) % m_pages->count();
        if (m_pages->isRowHidden(row))
            continue;
        showLink(QUrl(m_pages->item(row)->data(Qt::UserRole).toString()));
        if (m_text->showNext())
            return;
    }
}

} // namespace headgate

#include "ui/widgets/cell_table.h"

#include "ui/widgets/cell_delegate.h"

#include <QContextMenuEvent>
#include <QHeaderView>
#include <QPainter>
#include <QScrollBar>

#include <unordered_map>

namespace headgate {
namespace {

/// The rows that are on show in their order, and then those of `fresh` that follow all of them.
std::vector<TableRow> heldInPlace(const std::vector<TableRow> &onShow, std::vector<TableRow> fresh)
{
    std::unordered_map<std::string_view, std::size_t> places;
    for (std::size_t i = 0; i < onShow.size(); ++i)
        places[onShow[i].id] = i;
    std::vector<TableRow> held = onShow;
    std::size_t tail = 0;
    for (std::size_t i = 0; i < fresh.size(); ++i) {
        if (const auto place = places.find(fresh[i].id); place != places.end()) {
            held[place->second] = std::move(fresh[i]);
            tail = i + 1;
        }
    }
    if (tail > 0 && held.size() < fresh.size())
        std::move(fresh.begin() + static_cast<std::ptrdiff_t>(tail), fresh.end(), std::back_inserter(held));
    return held;
}

} // namespace

CellTable::CellTable(const QString &name, const QString &accessibleName, std::vector<TableColumn> columns,
                     Navigator &navigator, Lines lines)
    : m_navigator(navigator), m_model(new CellModel(std::move(columns), this)),
      m_delegate(new CellDelegate(*m_model, *this)), m_contentWidths(m_model->columnCount())
{
    setObjectName(name);
    setAccessibleName(accessibleName);
    setModel(m_model);
    setItemDelegate(m_delegate);
    setFrameShape(NoFrame);
    setShowGrid(false);
    setMouseTracking(true);
    setTabKeyNavigation(false);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    m_delegate->setRuled(lines != Lines::Tight);

    const int line = fontMetrics().height();
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(0);
    verticalHeader()->setDefaultSectionSize(lines == Lines::Double  ? 2 * line + Space::large + 2
                                            : lines == Lines::Tight ? line + Space::small
                                                                    : line + Space::medium);
    horizontalHeader()->setVisible(lines == Lines::Ruled);
    horizontalHeader()->setMinimumSectionSize(0);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionsClickable(false);
    connect(&navigator, &Navigator::outdated, this, &CellTable::letRowsMove);
}

void CellTable::growAtEnd(std::size_t &count, std::size_t step, std::size_t most,
                          std::function<void()> reload)
{
    connect(verticalScrollBar(), &QScrollBar::valueChanged, this,
            [this, &count, step, most, reload = std::move(reload)](int value) {
                if (value > 0 && value == verticalScrollBar()->maximum() && count <= rows().size() &&
                    count < most) {
                    count += step;
                    reload();
                }
            });
}

bool CellTable::holdsStill() const
{
    return m_mayHold && ((m_pointer && indexAt(*m_pointer).isValid()) ||
                         (m_holdsWhileScrolled && verticalScrollBar()->value() > 0));
}

void CellTable::setRows(std::vector<TableRow> rows)
{
    const bool hadChoice = selectionModel()->hasSelection();
    if (!m_mayHold)
        std::ranges::fill(m_contentWidths, 0);
    m_model->setRows(holdsStill() ? heldInPlace(m_model->rows(), std::move(rows)) : std::move(rows));
    m_mayHold = true;
    // To lay out each cell would take too long, so the widest is found by the widths of its letters.
    std::array<int, 128> letters{};
    const auto roughWidth = [&letters, metrics = fontMetrics()](const QString &text) {
        int sum = 0;
        for (const QChar letter : text) {
            const char16_t known = letter.unicode() < letters.size() ? letter.unicode() : u'W';
            if (letters.at(known) == 0)
                letters.at(known) = metrics.horizontalAdvance(QChar(known));
            sum += letters.at(known);
        }
        return sum;
    };
    // Columns only grow, so that they do not twitch as numbers change.
    const int widest = fontMetrics().averageCharWidth() * 30;
    for (std::size_t column = 0; column < m_contentWidths.size() && m_model->rowCount() > 0; ++column) {
        const auto longest = std::ranges::max_element(
            m_model->rows(), {}, [&](const TableRow &row) { return roughWidth(row.cells.at(column).text); });
        m_contentWidths[column] = std::clamp(CellDelegate::widthOf(longest->cells[column]) + Space::tiny,
                                             m_contentWidths[column], widest);
    }
    fitColumns();
    if (hadChoice && selectionModel()->selectedRows().isEmpty()) {
        selectionModel()->reset();
        Q_EMIT choiceChanged();
    }
}

void CellTable::fitColumns()
{
    const QFontMetrics small(Theme::font(Theme::Size::Small));
    const std::vector<TableColumn> &columns = m_model->columns();
    std::vector<int> widths(columns.size());
    int spare = viewport()->width();
    int shares = 0;
    const int roomy = fontMetrics().averageCharWidth() * 100;
    for (int i = 0; i < std::ssize(columns); ++i) {
        const int heading = small.horizontalAdvance(columns[i].heading) + 2 * CellDelegate::padding + 2 +
                            (i == m_rankedColumn ? Space::medium : 0);
        shares += isColumnHidden(i) ? 0 : columns[i].stretch;
        widths[i] =
            columns[i].stretch > 0 || isColumnHidden(i)
                ? 0
                : std::max(heading, m_contentWidths[i]) + (viewport()->width() > roomy ? Space::small : 0);
        spare -= widths[i];
    }
    if (const auto [column, least] = m_spareColumn;
        column >= 0 && column != m_rankedColumn && spare < least * fontMetrics().averageCharWidth())
        spare += std::exchange(widths.at(column), 0);
    // Where it is narrow, columns of text give up what those that stretch need at least.
    int lack = std::min(shares, 2) * fontMetrics().averageCharWidth() * 5 - spare;
    for (; lack > 0; lack -= Space::tiny, spare += Space::tiny)
        *std::ranges::max_element(widths) -= Space::tiny;
    for (int i = 0; i < std::ssize(columns); ++i) {
        if (columns[i].stretch > 0 && !isColumnHidden(i)) {
            widths[i] = spare * columns[i].stretch / shares;
            spare -= widths[i];
            shares -= columns[i].stretch;
        }
        setColumnWidth(i, std::max(widths[i], 0));
    }
}

void CellTable::setSpareColumn(int column, int characters)
{
    m_spareColumn = {column, characters};
}

void CellTable::setEmptyText(const QString &text)
{
    if (std::exchange(m_emptyText, text) != text)
        viewport()->update();
}

void CellTable::setRankings(std::map<int, Qt::SortOrder> orders, int first)
{
    QHeaderView *header = horizontalHeader();
    m_rankedColumn = first;
    header->setSectionsClickable(true);
    header->setSortIndicatorShown(true);
    header->setSortIndicator(first, orders.at(first));
    connect(header, &QHeaderView::sortIndicatorChanged, this,
            [this, header, orders = std::move(orders)](int column) {
                const bool isNew = orders.contains(column) && std::exchange(m_rankedColumn, column) != column;
                header->setSortIndicator(m_rankedColumn, orders.at(m_rankedColumn));
                if (isNew) {
                    letRowsMove();
                    Q_EMIT rankingChanged();
                }
            });
}

void CellTable::fitHeight(int least, int most)
{
    setFixedHeight(horizontalHeader()->sizeHint().height() +
                   std::clamp(m_model->rowCount(), least, most) * verticalHeader()->defaultSectionSize());
}

void CellTable::choose(const std::string &id)
{
    const auto row = std::ranges::find(rows(), id, &TableRow::id);
    if (row == rows().end())
        clearSelection();
    else if (const int place = static_cast<int>(row - rows().begin());
             !selectionModel()->isRowSelected(place))
        selectionModel()->setCurrentIndex(m_model->index(place, 0),
                                          QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
}

void CellTable::selectionChanged(const QItemSelection &selected, const QItemSelection &deselected)
{
    QTableView::selectionChanged(selected, deselected);
    if (!selected.isEmpty() || !deselected.isEmpty())
        Q_EMIT choiceChanged();
}

QModelIndex CellTable::linkAt(const QPoint &position) const
{
    const QModelIndex index = indexAt(position);
    if (!m_followsLinks || !index.isValid() || !m_model->cellAt(index).client)
        return {};
    const QRect line = m_delegate->lineOf(index, visualRect(index));
    const int width = CellDelegate::widthOf(m_model->cellAt(index)) - 2 * CellDelegate::padding;
    return line.contains(position) && position.x() < line.left() + width ? index : QModelIndex();
}

bool CellTable::viewportEvent(QEvent *event)
{
    if (event->type() == QEvent::MouseMove) {
        m_pointer = static_cast<QMouseEvent *>(event)->pos();
        m_delegate->setPointedLink(linkAt(*m_pointer));
    } else if (event->type() == QEvent::Leave || event->type() == QEvent::Hide) {
        m_pointer.reset();
        m_delegate->setPointedLink({});
    } else if (event->type() == QEvent::MouseButtonDblClick) {
        m_isSecondClick = true;
    } else if (event->type() == QEvent::Resize) {
        fitColumns();
    }
    return QTableView::viewportEvent(event);
}

void CellTable::mouseReleaseEvent(QMouseEvent *event)
{
    const QModelIndex link = linkAt(event->pos());
    const std::optional<ClientId> client = link.isValid() ? m_model->cellAt(link).client : std::nullopt;
    QTableView::mouseReleaseEvent(event);
    if (std::exchange(m_isSecondClick, false) || event->button() != Qt::LeftButton ||
        event->modifiers() != Qt::NoModifier)
        return;
    if (client)
        Q_EMIT m_navigator.clientRequested(*client);
    else if (indexAt(event->pos()).isValid())
        Q_EMIT rowOpened();
}

void CellTable::keyPressEvent(QKeyEvent *event)
{
    const QModelIndex index = currentIndex();
    if (!index.isValid() || (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter))
        return QTableView::keyPressEvent(event);
    if (const std::optional<ClientId> client = m_model->cellAt(index).client; client && m_followsLinks) {
        Q_EMIT m_navigator.clientRequested(*client);
    } else {
        choose(rows()[index.row()].id);
        Q_EMIT rowOpened();
        Q_EMIT activated(index);
    }
}

void CellTable::contextMenuEvent(QContextMenuEvent *event)
{
    const QModelIndex index =
        event->reason() == QContextMenuEvent::Mouse ? indexAt(event->pos()) : currentIndex();
    if (!index.isValid())
        return;
    std::optional<ClientId> client = m_model->cellAt(index).client;
    for (const TableCell &cell : rows()[index.row()].cells)
        client = client ? client : cell.client;
    if (client)
        Q_EMIT m_navigator.clientMenuRequested(*client, event->globalPos());
    else
        Q_EMIT menuRequested(event->globalPos());
}

void CellTable::paintEvent(QPaintEvent *event)
{
    if (m_model->rowCount() > 0)
        return QTableView::paintEvent(event);
    QPainter painter(viewport());
    painter.setPen(Theme::colorOf(Tone::Muted));
    painter.drawText(viewport()->rect().adjusted(Space::large, 0, -Space::large, 0),
                     Qt::AlignCenter | Qt::TextWordWrap, m_emptyText);
}

} // namespace headgate

// A live table. Its clients are links, and its rows hold still under the pointer.
#pragma once

#include "ui/model/navigator.h"
#include "ui/widgets/cell_model.h"

#include <QTableView>

namespace headgate {

class CellDelegate;

class CellTable final : public QTableView {
    Q_OBJECT

public:
    enum class Lines { Ruled, Tight, Double };

    CellTable(const QString &name, const QString &accessibleName, std::vector<TableColumn> columns,
              Navigator &navigator, Lines lines = Lines::Ruled);

    /// While rows hold still, they get their new values, and only those that come after them are added.
    void setRows(std::vector<TableRow> rows);
    /// The next rows answer another question, so they replace these wherever the pointer is.
    void letRowsMove() { m_mayHold = false; }
    /// For a list that grows at its top.
    void holdWhileScrolled() { m_holdsWhileScrolled = true; }
    /// It gives way when the columns that stretch would have room for fewer `characters`.
    void setSpareColumn(int column, int characters);
    void setEmptyText(const QString &text);
    void setHeading(int column, const QString &heading) { m_model->setHeading(column, heading); }
    /// A click on the heading of one of these columns ranks by it. The first is chosen.
    void setRankings(std::map<int, Qt::SortOrder> orders, int first);
    [[nodiscard]] int rankedColumn() const { return m_rankedColumn; }
    /// A click on a name then only chooses its row, for a list that shows the chosen client beside it.
    void setFollowsLinks(bool follows) { m_followsLinks = follows; }
    /// When the user scrolls to the end of `count` rows, raises that by `step`, up to `most`, and calls
    /// `reload`.
    void growAtEnd(std::size_t &count, std::size_t step, std::size_t most, std::function<void()> reload);
    /// As high as its rows, within these counts.
    void fitHeight(int least, int most);

    [[nodiscard]] const std::vector<TableRow> &rows() const { return m_model->rows(); }
    /// The value of the selected row, if there is one.
    template <typename Value>
    [[nodiscard]] const Value *chosen() const
    {
        const QModelIndex index = selectionModel()->selectedRows().value(0);
        return index.isValid() ? std::any_cast<Value>(&rows()[index.row()].value) : nullptr;
    }
    /// With an id that no row has, none is selected.
    void choose(const std::string &id);

Q_SIGNALS:
    void choiceChanged();
    /// By a click beside its links, or by Enter.
    void rowOpened();
    void rankingChanged();
    /// For a cell that is no client's.
    void menuRequested(const QPoint &globalPosition);

private:
    [[nodiscard]] bool holdsStill() const;
    [[nodiscard]] QModelIndex linkAt(const QPoint &position) const;
    void fitColumns();

    void selectionChanged(const QItemSelection &selected, const QItemSelection &deselected) override;
    bool viewportEvent(QEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void contextMenuEvent(QContextMenuEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

    Navigator &m_navigator;
    CellModel *m_model;
    CellDelegate *m_delegate;
    QString m_emptyText;
    std::vector<int> m_contentWidths;
    int m_rankedColumn = -1;
    std::pair<int, int> m_spareColumn{-1, 0};
    std::optional<QPoint> m_pointer;
    bool m_isSecondClick = false;
    bool m_mayHold = true;
    bool m_holdsWhileScrolled = false;
    bool m_followsLinks = true;
};

} // namespace headgate

// A small table of texts that is replaced as a whole, and keeps its view's selection. Owned by the GUI
// thread.
#pragma once

#include <QAbstractTableModel>

class QTableView;

namespace headgate {

struct Cell {
    enum class Look { Plain, Quiet, Strong };

    QString text;
    QString tip; ///< The default is the text.
    Look look = Look::Plain;
    std::optional<QString> editText; ///< Present if the cell can be edited.
};

struct Rows {
    QStringList headings;
    std::vector<std::vector<Cell>> cells;
};

class RowsModel final : public QAbstractTableModel {
    Q_OBJECT

public:
    using QAbstractTableModel::QAbstractTableModel;

    void setRows(Rows rows);
    /// A view of this model that selects one row at a time, and becomes its parent.
    [[nodiscard]] QTableView *makeView(const QString &objectName, const QString &accessibleName);

    [[nodiscard]] int rowCount(const QModelIndex &parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex &parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex &index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex &index) const override;
    bool setData(const QModelIndex &index, const QVariant &value, int role) override;

Q_SIGNALS:
    /// The cell changes only with the next `setRows`.
    void edited(int row, int column, const QString &text);

private:
    Rows m_rows;
};

} // namespace headgate

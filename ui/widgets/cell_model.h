// A table whose cells say how they look, and which is replaced as a whole, again and again.
#pragma once

#include "core/observe/telemetry/client_report.h"
#include "ui/theme/theme.h"
#include "ui/widgets/following_model.h"

#include <any>

namespace headgate {

struct TableCell {
    /// A bar or a strip stands in place of the text, which screen readers and the tooltip still have.
    enum class Look { Text, Chip, Bar, Strip };

    QString text;
    Tone tone = Tone::Plain;
    bool isStrong = false;
    Look look = Look::Text;
    std::vector<int> percents;
    std::optional<ClientId> client; ///< That the text is a link to.
    std::pair<QString, Tone> lead;  ///< A chip before the text.

    bool operator==(const TableCell &) const = default;

    [[nodiscard]] static TableCell chip(const QString &text, Tone tone)
    {
        return {text, tone, false, Look::Chip};
    }
    [[nodiscard]] static TableCell bar(double percent);
    [[nodiscard]] static TableCell strip(std::vector<int> percents);
    /// With the label and the pin that the operator gave it.
    [[nodiscard]] static TableCell link(const ClientId &client, std::string_view label = {},
                                        bool isPinned = false);
    /// Of what was refused, or else of what would have been.
    [[nodiscard]] static TableCell refusals(std::uint64_t refused, std::uint64_t wouldRefuse = 0);
};

struct TableRow {
    std::string id;
    std::vector<TableCell> cells;
    std::any value;
    QString detail; ///< A second line, across all columns.
};

struct TableColumn {
    QString heading;
    int stretch = 0; ///< Its share of the spare width. With none, it fits its content.
    bool isNumber = false;
    QString toolTip;

    [[nodiscard]] static TableColumn number(const QString &heading, const QString &toolTip = {})
    {
        return {heading, 0, true, toolTip};
    }
};

class CellModel final : public FollowingModel {
    Q_OBJECT

public:
    CellModel(std::vector<TableColumn> columns, QObject *parent);

    [[nodiscard]] const std::vector<TableColumn> &columns() const { return m_columns; }
    [[nodiscard]] const std::vector<TableRow> &rows() const { return m_rows; }
    [[nodiscard]] const TableCell &cellAt(const QModelIndex &index) const;
    void setRows(std::vector<TableRow> rows);
    void setHeading(int column, const QString &heading);

    [[nodiscard]] int rowCount(const QModelIndex &parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex &parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex &index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::vector<TableColumn> m_columns;
    std::vector<TableRow> m_rows;
};

} // namespace headgate

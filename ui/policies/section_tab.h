// One section of the draft: a table of its entries, and a form for the chosen one. Owned by the GUI thread.
#pragma once

#include "ui/policies/section_rows.h"

#include <QWidget>

class QBoxLayout;
class QLabel;
class QLineEdit;

namespace headgate {

class ErrorLabel;
class PolicyForm;
class Workspace;

/// Object names start with the section's field: `tiers:table`, `tiers:name`, `tiers:add` and so on.
class SectionTab final : public QWidget {
    Q_OBJECT

public:
    SectionTab(Workspace &workspace, Section section);

    [[nodiscard]] PolicyForm &form() const { return *m_form; }
    /// Chooses the entry that holds `field`. False if there is none.
    bool choose(const std::string &field);

private:
    [[nodiscard]] QWidget *makeTablePane();
    [[nodiscard]] QWidget *makeFormPane();
    QAction *addCommand(QBoxLayout *bar, const QString &name, const QString &text, const QKeySequence &keys,
                        const std::function<void()> &run);
    [[nodiscard]] const std::vector<Node> &entries() const;
    void follow();
    void showChosen();
    /// Replaces the section's entries, and chooses one of them.
    void setEntries(std::vector<Node> entries, int chosen);

    void insert(Node entry, const std::string &wantedName, int row);
    void add();
    void duplicate();
    void remove();
    void move(int by);
    void rename();
    void setTierLimit(int row, int column, const QString &text);
    void importMembers();

    Workspace &m_workspace;
    Section m_section;
    std::string m_field;
    int m_row = 0;
    RowsModel *m_model = new RowsModel;
    QTableView *m_table = nullptr;
    QWidget *m_naming = nullptr;
    QLineEdit *m_name = nullptr;
    QLabel *m_remark = nullptr;
    ErrorLabel *m_error = nullptr;
    PolicyForm *m_form;
    QList<QAction *> m_entryCommands; ///< Those that need a chosen entry.
};

} // namespace headgate

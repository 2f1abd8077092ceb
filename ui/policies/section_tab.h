// One section of the draft: a list of its entries, and an editor for the chosen one. Owned by the GUI thread.
#pragma once

#include "ui/policies/section_rows.h"

#include <QCoreApplication>
#include <QWidget>

class QLabel;

namespace headgate {

class CellTable;
class EntryEditor;

/// Object names start with the section's field: `tiers:table`, `tiers:add` and so on.
class SectionTab final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(SectionTab)

public:
    SectionTab(Workspace &workspace, Section section, EntryEditor *editor);

    /// Chooses the entry at `entry`, if there is one, and gives the focus to `field`. It must be on show.
    void showField(const QString &entry, const QString &field);

private:
    void showEvent(QShowEvent *event) override;
    [[nodiscard]] QWidget *makeList();
    [[nodiscard]] const std::vector<Node> &entries() const;
    void showRows();
    void follow();
    /// Replaces the section's entries, and chooses one of them.
    void setEntries(std::vector<Node> entries, std::size_t chosen);

    void insert(Node entry, const std::string &wantedName, std::size_t row);
    void add();
    void duplicate();
    void remove();
    void move(int by);

    Workspace &m_workspace;
    Section m_section;
    std::string m_field;
    std::size_t m_row = 0;
    CellTable *m_table;
    EntryEditor *m_editor;
    QLabel *m_empty;
    QList<QAction *> m_entryCommands; ///< Those that need a chosen entry.
};

} // namespace headgate

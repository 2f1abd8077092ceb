// The Tiers page beside its list: the grid of all limits, and the chosen tier with its members.
#pragma once

#include "ui/policies/entry_editor.h"

#include <QCoreApplication>

class QToolButton;

namespace headgate {

class EntryName;
class MemberTable;
class PolicyForm;
class TierGrid;
class Workspace;

class TierEditor final : public EntryEditor {
    Q_DECLARE_TR_FUNCTIONS(TierEditor)

public:
    explicit TierEditor(Workspace &workspace);

    void showRow(std::size_t row) override;
    void focusField(const QString &path) override;
    void focusName() override;

private:
    [[nodiscard]] QWidget *makeGrid();

    Workspace &m_workspace;
    TierGrid *m_grid;
    EntryName *m_name;
    QToolButton *m_more;
    PolicyForm *m_form;
    MemberTable *m_members;
};

} // namespace headgate

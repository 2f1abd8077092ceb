// The members of a tier of the draft, or those of all tiers that fit a search. Owned by the GUI thread.
#pragma once

#include "core/config/policy/member_list.h"

#include <QCoreApplication>
#include <QWidget>

class QLineEdit;
class QMenu;
class QPushButton;

namespace headgate {

class CellTable;
class ErrorLabel;
class Workspace;

class MemberTable final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(MemberTable)

public:
    explicit MemberTable(Workspace &workspace);

    /// Call it again whenever the draft has changed.
    void showTier(const std::string &tier);

private:
    void follow();
    void followChoice();
    /// A member without a tier leaves its own.
    void assign(const std::vector<Membership> &members);
    void add();
    void offerTiers(QMenu &menu);
    void import();

    Workspace &m_workspace;
    std::string m_tier;
    QLineEdit *m_search;
    QPushButton *m_add;
    QPushButton *m_move;
    QPushButton *m_remove;
    CellTable *m_table;
    ErrorLabel *m_note;
};

} // namespace headgate

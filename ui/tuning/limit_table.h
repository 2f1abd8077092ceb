// All limits of the draft in one table, each with what it refuses and what the traffic suggests.
#pragma once

#include "ui/model/policy_document.h"
#include "ui/widgets/card.h"

#include <QCoreApplication>

class QDoubleSpinBox;
class QPushButton;

namespace headgate {

class CellTable;
class ImpactNotice;
class Workspace;
struct LimitImpact;
struct TableRow;

class LimitTable final : public Card {
    Q_DECLARE_TR_FUNCTIONS(LimitTable)

public:
    explicit LimitTable(Workspace &workspace);

private:
    void showEvent(QShowEvent *event) override;
    [[nodiscard]] QDoubleSpinBox *makePercentage(const QString &name, const QString &accessibleName,
                                                 double value, double max);
    [[nodiscard]] TableRow rowFor(const LimitImpact &limit) const;
    void follow();
    void followChoice();
    void useAll();

    Workspace &m_workspace;
    QDoubleSpinBox *m_untouched;
    QDoubleSpinBox *m_headroom;
    CellTable *m_table;
    ImpactNotice *m_notice;
    QPushButton *m_open;
    QPushButton *m_use;
    QPushButton *m_useAll;
};

} // namespace headgate

// What each key has used of a quota, in this period or in an earlier month.
#pragma once

#include "core/manage/control/usage_reports.h"
#include "ui/model/poller.h"
#include "ui/widgets/card.h"

class QComboBox;
class QPushButton;

namespace headgate {

class CellTable;
class Label;
class Workspace;

class QuotaList final : public Card {
    Q_OBJECT

public:
    explicit QuotaList(Workspace &workspace);

    void search(const std::string &text);

private:
    void showEvent(QShowEvent *event) override;
    void offerChoices();
    void askAnew();
    [[nodiscard]] UsageQuery query() const;
    void showPage(const Result<UsagePage> &page);
    void exportToFile(bool byDay);

    Workspace &m_workspace;
    std::string m_search;
    std::size_t m_count = 0;
    QComboBox *m_policy;
    QComboBox *m_period;
    QPushButton *m_create;
    QPushButton *m_export;
    CellTable *m_table;
    Label *m_total;
    Poller<Result<UsagePage>> *m_poller;
};

} // namespace headgate

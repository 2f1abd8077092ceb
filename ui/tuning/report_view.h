// What a policy did to some traffic: its refusals, and who wins and loses by it.
#pragma once

#include "core/manage/control/tuning_values.h"
#include "ui/widgets/row_model.h"

#include <QWidget>

class QLabel;

namespace headgate {

class ReportView final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(ReportView)

public:
    /// `name` starts the names of its parts.
    explicit ReportView(const QString &name);

    void setReport(const ReplayReport &report, const QString &heading);
    void clear(const QString &reason);

private:
    QLabel *m_summary;
    std::vector<RowModel<ReplayReport::Row> *> m_models;
};

} // namespace headgate

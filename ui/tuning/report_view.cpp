#include "ui/tuning/report_view.h"

#include "ui/widgets/controls.h"

#include <QGridLayout>
#include <QTableView>

namespace headgate {

ReportView::ReportView(const QString &name) : m_summary(paragraph(name + "Summary"))
{
    using Row = ReplayReport::Row;
    struct Part {
        const char *name;
        QString title;
        QString who;
        QString count;
        bool hasPolicy;
    };
    const std::array<Part, 6> parts{{
        {"Losers", tr("Losers"), tr("Tenant or address"), tr("Newly refused"), false},
        {"Winners", tr("Winners"), tr("Tenant or address"), tr("Newly allowed"), false},
        {"Policies", tr("Refusals by policy"), tr("Policy"), tr("Refused"), false},
        {"Keys", tr("Refusals by key"), tr("Key"), tr("Refused"), true},
        {"Tenants", tr("Refusals by tenant"), tr("Tenant"), tr("Refused"), false},
        {"ShadowHits", tr("Hits of limits that only watch"), tr("Policy"), tr("Hits"), false},
    }};
    auto *grid = new QGridLayout(this);
    grid->addWidget(m_summary, 0, 0, 1, 3);
    for (const Part &part : parts) {
        std::vector<RowModel<Row>::Column> columns{
            {part.who,
             [](const Row &row) {
                 const std::string &who = row.name.empty() ? row.policy : row.name;
                 return who.empty() ? tr("(none)") : shown(who);
             }},
            {part.count, [](const Row &row) { return counted(row.count); }}};
        if (part.hasPolicy)
            columns.push_back({tr("Policy"), [](const Row &row) { return shown(row.policy); }});
        const int place = static_cast<int>(m_models.size());
        auto *model = m_models.emplace_back(new RowModel<Row>(
            std::move(columns), [](const Row &row) { return row.policy + '\n' + row.name; }, this));
        grid->addWidget(new QLabel(part.title), 1 + place / 3 * 2, place % 3);
        grid->addWidget(rowTable(name + part.name, part.title, model, {22, 9}), 2 + place / 3 * 2, place % 3);
    }
}

void ReportView::setReport(const ReplayReport &report, const QString &heading)
{
    const ReplayReport::Difference difference = report.difference.value_or(ReplayReport::Difference());
    auto model = m_models.begin();
    for (const auto *rows : {&difference.losers, &difference.winners, &report.policies, &report.keys,
                             &report.tenants, &report.shadowHits})
        (*model++)->setRows(*rows);
    m_summary->setText(
        tr("%1 It refuses %2 of %3. Beside the running policy: %4 newly refused, %5 newly allowed.")
            .arg(heading, counted(report.rejected), counted(report.requests),
                 counted(difference.newlyRejected), counted(difference.newlyAllowed)));
}

void ReportView::clear(const QString &reason)
{
    for (auto *model : m_models)
        model->setRows({});
    m_summary->setText(reason);
}

} // namespace headgate

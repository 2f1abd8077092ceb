#include "ui/overview/usage_panel.h"

#include "ui/overview/time_chart.h"

#include <QHeaderView>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace headgate {

UsagePanel::UsagePanel(const QString &title, const QString &nameHeading)
    : QGroupBox(title), m_chart(new TimeChart(TimeChart::Scale::Percent)), m_legend(new QTreeWidget)
{
    m_chart->setAccessibleName(title);
    m_legend->setAccessibleName(title);
    m_legend->setHeaderLabels({nameHeading, tr("Fullest limit"), tr("Used"), tr("Status")});
    m_legend->setRootIsDecorated(false);
    m_legend->setSelectionMode(QAbstractItemView::NoSelection);
    m_legend->header()->setSectionResizeMode(QHeaderView::Stretch);
    m_legend->setFixedHeight(8 * (fontMetrics().height() + 2));

    auto *layout = new QVBoxLayout(this);
    layout->addWidget(m_chart, 1);
    layout->addWidget(m_legend);
}

void UsagePanel::add(WallTime time, const std::vector<Share> &shares)
{
    std::vector<std::pair<QString, double>> values;
    values.reserve(shares.size());
    for (const Share &share : shares)
        values.emplace_back(QString::fromStdString(share.name), share.percent());
    m_chart->add(time, values);

    const std::array bands{tr("healthy"), tr("warning"), tr("critical")};
    m_legend->clear();
    for (const Share &share : shares) {
        const QString name = QString::fromStdString(share.name);
        const QString status = tr("%1% %2")
                                   .arg(static_cast<int>(share.percent()))
                                   .arg(bands.at(static_cast<std::size_t>(bandOf(share.percent()))));
        auto *row =
            new QTreeWidgetItem(m_legend, {name, QString::fromStdString(share.policy),
                                           tr("%L1 of %L2").arg(share.used).arg(share.limit), status});
        row->setData(0, Qt::DecorationRole, m_chart->colorOf(name));
    }
}

} // namespace headgate

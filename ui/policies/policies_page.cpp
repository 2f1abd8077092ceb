#include "ui/policies/policies_page.h"

#include "ui/policies/limit_model.h"

#include <QHeaderView>
#include <QLabel>
#include <QTableView>
#include <QVBoxLayout>

namespace headgate {

PoliciesPage::PoliciesPage(Workspace &workspace)
{
    auto *table = new QTableView;
    table->setObjectName("limits");
    table->setAccessibleName(tr("Limits"));
    table->setModel(new LimitModel(workspace, this));
    table->verticalHeader()->hide();
    table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table->setTabKeyNavigation(false);

    auto *layout = new QVBoxLayout(this);
    layout->addWidget(new QLabel(tr("Double-click a window, a burst or a limit to change it. It applies at "
                                    "once, and counters are kept. A tier's limit wins over the policy's.")));
    layout->addWidget(table);
}

} // namespace headgate

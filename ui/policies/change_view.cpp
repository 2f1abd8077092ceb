#include "ui/policies/change_view.h"

#include "core/config/document/difference.h"
#include "core/config/document/json.h"
#include "core/config/policy/policy_edits.h"
#include "ui/model/workspace.h"
#include "ui/widgets/controls.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QLabel>
#include <QPushButton>
#include <QTableView>

namespace headgate {
namespace {

struct ChangeView {
    Q_DECLARE_TR_FUNCTIONS(ChangeView)
};

Cell cellOf(const Node &value)
{
    constexpr int longest = 2000;
    return {QString::fromStdString(value.isContainer() ? writeJson(value) : value.text)
                .left(longest)
                .simplified()};
}

/// With a route's label in place of its index, and other indexes counted from 1.
QString placeOf(const std::string &field, const Node &document)
{
    QStringList steps = QString::fromStdString(field).split('/');
    const Node *node = &document;
    for (QString &step : steps) {
        if (node->kind != Node::Kind::List || step.toULongLong() >= node->children.size()) {
            node = &(*node)[step.toStdString()];
            continue;
        }
        const bool isRoute = node == document.find("routes");
        node = &node->children[step.toULongLong()];
        step =
            isRoute ? QString::fromStdString(labelOfRoute(*node)) : QString::number(step.toULongLong() + 1);
    }
    return steps.join(" › ");
}

QString whereSaved(PolicyStore &store, const Node &policy)
{
    const QString name = QFileInfo(store.file().path).fileName();
    if (name.isEmpty())
        return {};
    store.lookAtFile();
    if (store.news())
        return ChangeView::tr("They are not saved in %1 yet, because it has changed on disk.").arg(name);
    return store.revised(policy)
               ? ChangeView::tr("They are saved in %1.").arg(name)
               : ChangeView::tr("They are not saved in %1 yet, because it cannot be edited in place.")
                     .arg(name);
}

} // namespace

Rows rowsOfChanges(const Node &before, const Node &after)
{
    const QStringList kinds{ChangeView::tr("Added"), ChangeView::tr("Removed"), ChangeView::tr("Changed"),
                            ChangeView::tr("Moved")};
    Rows rows{{ChangeView::tr("Change"), ChangeView::tr("Where"), ChangeView::tr("Before"),
               ChangeView::tr("After")}};
    for (const Change &change : differencesBetween(before, after)) {
        rows.cells.push_back({{kinds[static_cast<int>(change.kind)], {}, Cell::Look::Strong},
                              {placeOf(change.field, change.kind == Change::Kind::Removed ? before : after)},
                              cellOf(change.before),
                              cellOf(change.after)});
    }
    return rows;
}

void reviewChanges(QWidget *parent, const Node &before, const Node &after, const QString &action,
                   const QString &explanation, const std::function<void()> &onAgreed)
{
    auto *dialog = new QDialog(parent);
    dialog->setObjectName("review");
    dialog->setWindowTitle(ChangeView::tr("Review the Changes"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->resize(900, 380);

    auto *label = new QLabel(explanation);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    auto *model = new RowsModel;
    model->setRows(rowsOfChanges(before, after));
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton *agree = buttons->addButton(action, QDialogButtonBox::AcceptRole);
    agree->setObjectName("review:agree");
    setLook(*agree, ButtonLook::Primary);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(dialog, &QDialog::accepted, parent, onAgreed);

    auto *layout = new QVBoxLayout(dialog);
    layout->addWidget(label);
    layout->addWidget(model->makeView("review:changes", ChangeView::tr("Changes")));
    layout->addWidget(buttons);
    agree->setDefault(true);
    agree->setFocus();
    dialog->open();
}

QString whenInForce(Workspace &workspace)
{
    return workspace.gateway().status().state == GatewayStatus::State::Stopped
               ? ChangeView::tr("These changes take effect when the gateway starts.")
               : ChangeView::tr("These changes take effect at once. No connection is dropped.");
}

void reviewDraft(QWidget *parent, Workspace &workspace)
{
    PolicyDocument &policy = workspace.policy();
    const Node &draft = workspace.draft().reading()->document;
    reviewChanges(parent, policy.applied(), draft, ChangeView::tr("Apply"),
                  (whenInForce(workspace) + ' ' + whereSaved(policy.store(), draft)).trimmed(),
                  [&workspace, reviewed = policy.applied()] {
                      if (reviewed == workspace.policy().applied())
                          return workspace.policy().applyDraft();
                      workspace.notices().fail(ChangeView::tr(
                          "Someone else changed the policy during your review, so nothing was applied. "
                          "Your draft is kept: review it again."));
                  });
}

} // namespace headgate

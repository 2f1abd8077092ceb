#include "ui/policies/review_dialog.h"

#include "core/config/policy/lint.h"
#include "core/config/policy/policy_reader.h"
#include "ui/gateway/gateway_text.h"
#include "ui/impact/change_table.h"
#include "ui/model/workspace.h"
#include "ui/policies/change_text.h"
#include "ui/theme/icons.h"
#include "ui/widgets/card.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QDialogButtonBox>
#include <QFileInfo>
#include <QListWidget>
#include <QUrl>

namespace headgate {
namespace {

QString whereSaved(PolicyStore &store, const Node &policy)
{
    const QString name = QFileInfo(store.file().path).fileName();
    if (name.isEmpty())
        return {};
    store.lookAtFile();
    if (store.news())
        return ReviewDialog::tr("They are not saved in %1 yet, because it has changed on disk.").arg(name);
    return store.revised(policy)
               ? ReviewDialog::tr("They are saved in %1.").arg(name)
               : ReviewDialog::tr("They are not saved in %1 yet, because it cannot be edited in place.")
                     .arg(name);
}

QStringList warningsOf(const Node &document)
{
    QStringList warnings;
    const Result<PolicyFile> file = readPolicy(document);
    for (const Error &warning : file ? lint(*file) : std::vector<Error>())
        warnings += ReviewDialog::tr("Warning: %1").arg(shown(warning.message));
    return warnings;
}

} // namespace

QListWidget *sentenceList(const QString &name, const QString &accessibleName)
{
    auto *list = new QListWidget;
    list->setObjectName(name);
    list->setAccessibleName(accessibleName);
    list->setFrameShape(QFrame::NoFrame);
    list->setWordWrap(true);
    list->setResizeMode(QListView::Adjust);
    list->setSelectionMode(QAbstractItemView::NoSelection);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    return list;
}

void setSentences(QListWidget &list, const QStringList &sentences)
{
    constexpr qsizetype maxShown = 1000;
    list.clear();
    if (sentences.isEmpty())
        list.addItem(ReviewDialog::tr("The policy file stays as it is."));
    list.addItems(sentences.mid(0, maxShown));
    if (sentences.size() > maxShown)
        list.addItem(ReviewDialog::tr("Further changes: %1.").arg(counted(sentences.size() - maxShown)));
}

ReviewDialog::ReviewDialog(QWidget *parent, Workspace &workspace, const Node &after,
                           const QString &explanation)
    : QDialog(parent), m_workspace(workspace), m_before(workspace.policy().applied()),
      m_buttons(new QDialogButtonBox(QDialogButtonBox::Cancel))
{
    setObjectName("review");
    setWindowTitle(tr("Review the Changes"));
    setAttribute(Qt::WA_DeleteOnClose);
    const ChangeText text(m_before, after);
    QListWidget *list = sentenceList("review:changes", tr("What changes"));
    setSentences(*list, text.sentences());
    const QStringList known = warningsOf(m_before);
    for (int row = 0; const QString &warning : warningsOf(after)) {
        if (!known.contains(warning))
            list->insertItem(row++, new QListWidgetItem(iconNamed("warning", Tone::Warning), warning));
    }
    list->setFixedHeight(std::clamp(list->count() + 1, 2, 7) * (fontMetrics().height() + Space::medium - 2));
    auto *changes = new Card;
    changes->addRow({Label::heading(tr("What changes"))});
    changes->body().addWidget(list);

    auto *analysis = new ImpactAnalysis(workspace.traffic(), workspace.actions(), this);
    analysis->startFrom(workspace.impact());
    analysis->setFiles(m_before, after);
    auto *impact = new Card;
    impact->addRow({Label::heading(tr("Who would notice"))});
    impact->body().addWidget(new ChangeTable("review:impact", workspace, *analysis), 1);

    auto *column = new QVBoxLayout(this);
    column->setSpacing(Space::medium);
    column->addWidget(changes);
    column->addWidget(impact, 1);
    column->addWidget(paragraph("review:terms", QStringList{whereAndWhen(), text.lostCounters(), explanation,
                                                            GatewayText::aboutItsFile(workspace)}
                                                    .join(' ')
                                                    .simplified()));
    column->addWidget(m_buttons);
    connect(m_buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    resize(760, 420 + list->height());
}

QString ReviewDialog::whereAndWhen() const
{
    const GatewaySession &gateway = m_workspace.gateway();
    if (gateway.status().state == GatewayStatus::State::Stopped)
        return tr("These changes take effect when the gateway starts.");
    const std::optional<GatewaySession::Link> &link = gateway.link();
    const QString where =
        link ? tr("the gateway at %1").arg(QUrl(link->url).authority()) : tr("the gateway on this computer");
    return (gateway.status().storeHealth == GatewayStatus::StoreHealth::InMemory
                ? tr("These changes take effect at once on %1. No connection is dropped.")
                : tr("These changes take effect at once on %1, and on all nodes that share its Redis. No "
                     "connection is dropped."))
        .arg(where);
}

QPushButton *ReviewDialog::addChoice(const QString &name, const QString &action,
                                     const std::function<void()> &onAgreed)
{
    QPushButton *choice = button(name, action, [this, onAgreed] {
        accept();
        if (m_before == m_workspace.policy().applied())
            return onAgreed();
        m_workspace.notices().fail(
            tr("Someone else changed the policy file during your review, so nothing was "
               "applied. Your draft is kept: review it again."));
    });
    m_buttons->addButton(choice, QDialogButtonBox::AcceptRole);
    return choice;
}

void ReviewDialog::openAt(QPushButton &choice)
{
    setLook(choice, ButtonLook::Primary);
    choice.setDefault(true);
    choice.setFocus();
    open();
}

void ReviewDialog::of(QWidget *parent, Workspace &workspace, const Node &after, const QString &action,
                      const QString &explanation, const std::function<void()> &onAgreed)
{
    auto *dialog = new ReviewDialog(parent, workspace, after, explanation);
    dialog->openAt(*dialog->addChoice("review:agree", action, onAgreed));
}

void ReviewDialog::ofDraft(QWidget *parent, Workspace &workspace, Aim aim)
{
    PolicyDocument &policy = workspace.policy();
    const Node &draft = workspace.draft().reading()->document;
    const bool onlyWatches =
        draft["shadow"].boolean().value_or(false) && policy.applied()["shadow"] == draft["shadow"];
    QString explanation = whereSaved(policy.store(), draft);
    if (onlyWatches)
        explanation += ' ' + tr("The gateway only watches, so Apply refuses nobody. Apply and enforce turns "
                                "on all limits, also those that you did not change.");
    auto *dialog = new ReviewDialog(parent, workspace, draft, explanation);
    QPushButton *enforce = nullptr;
    if (onlyWatches) {
        enforce = dialog->addChoice("review:enforce", tr("Apply and enforce"), [&policy] {
            Node enforced = policy.draft().document();
            enforced.remove("shadow");
            policy.draft().edit(std::move(enforced));
            policy.applyDraft();
        });
    }
    QPushButton *apply = dialog->addChoice("review:agree", tr("Apply"), [&policy] { policy.applyDraft(); });
    dialog->openAt(enforce && aim == Aim::Enforce ? *enforce : *apply);
}

} // namespace headgate

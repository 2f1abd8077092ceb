#include "ui/policies/policy_file_actions.h"

#include "core/config/storage/backup.h"
#include "ui/model/workspace.h"
#include "ui/policies/review_dialog.h"
#include "ui/theme/format.h"

#include <QDropEvent>
#include <QFileDialog>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QPushButton>

namespace headgate {
namespace {

using Button = QMessageBox::StandardButton;
constexpr auto recentKey = "policy/recentFiles";

/// The first answer is the default. One with no caption keeps its usual one.
Button ask(QWidget *window, const QString &title, const QString &text,
           std::initializer_list<std::pair<Button, QString>> answers)
{
    QMessageBox box(QMessageBox::NoIcon, title, text, QMessageBox::NoButton, window);
    box.setTextFormat(Qt::PlainText);
    for (const auto &[answer, caption] : answers) {
        QPushButton *button = box.addButton(answer);
        if (!caption.isEmpty())
            button->setText(caption);
    }
    box.setDefaultButton(answers.begin()->first);
    return static_cast<Button>(box.exec());
}

QString nameOf(const QString &path)
{
    return QFileInfo(path).fileName();
}

QString droppedFile(const QDropEvent &event)
{
    const QList<QUrl> urls = event.mimeData()->urls();
    return urls.size() == 1 ? urls[0].toLocalFile() : QString();
}

} // namespace

PolicyFileActions::PolicyFileActions(Workspace &workspace, QWidget *window)
    : QObject(window), m_workspace(workspace), m_window(window)
{
    window->setAcceptDrops(true);
    window->installEventFilter(this);
    connect(&workspace.policy(), &PolicyDocument::changed, this, &PolicyFileActions::rememberFile);
    rememberFile();
}

void PolicyFileActions::addTo(QMenu *menu)
{
    menu->addAction(tr("&Open Policy File…"), QKeySequence::Open, this,
                    [this] { open(askForFile(tr("Open Policy File"))); })
        ->setObjectName("openPolicyFile");
    QMenu *recent = menu->addMenu(tr("Open &Recent"));
    recent->setObjectName("recentPolicies");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString &path : recentFiles())
            recent->addAction(QDir::toNativeSeparators(path).replace('&', "&&"), this,
                              [this, path] { open(path); });
        if (recent->isEmpty())
            recent->addAction(tr("None yet"))->setEnabled(false);
    });
    menu->addAction(tr("&Save"), QKeySequence::Save, this, &PolicyFileActions::saveAll)
        ->setObjectName("savePolicy");
    menu->addAction(tr("Save &As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, this, &PolicyFileActions::saveAs)
        ->setObjectName("savePolicyAs");
    menu->addSeparator();
    menu->addAction(tr("&Import as a Draft…"), this, &PolicyFileActions::import)
        ->setObjectName("importPolicy");
    menu->addAction(tr("&Export a Copy…"), this, &PolicyFileActions::exportCopy)
        ->setObjectName("exportPolicy");
}

QString PolicyFileActions::askForFile(const QString &title) const
{
    return QFileDialog::getOpenFileName(m_window, title, m_workspace.policy().file().path,
                                        tr("Policy files (*.json *.jsonc *.yaml *.yml);;All files (*)"));
}

QString PolicyFileActions::askForTarget(const QString &title) const
{
    const QString yaml = tr("YAML (*.yaml *.yml)");
    const QString &current = m_workspace.policy().file().path;
    QFileDialog dialog(m_window, title, current.isEmpty() ? "policy.json" : current);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters({tr("JSON (*.json)"), yaml});
    const auto follow = [&](const QString &filter) {
        dialog.setDefaultSuffix(filter == yaml ? "yaml" : "json");
    };
    connect(&dialog, &QFileDialog::filterSelected, this, follow);
    if (current.endsWith(".yaml") || current.endsWith(".yml"))
        dialog.selectNameFilter(yaml);
    follow(dialog.selectedNameFilter());
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().constFirst() : QString();
}

std::optional<PolicyStore::File> PolicyFileActions::read(const QString &path) const
{
    if (path.isEmpty())
        return std::nullopt;
    Result<PolicyStore::File> file = PolicyStore::read(path);
    if (!file) {
        m_workspace.notices().failUnchanged(file.error().text());
        return std::nullopt;
    }
    m_workspace.notices().succeed();
    return *std::move(file);
}

void PolicyFileActions::openFirst()
{
    if (const auto file = read(askForFile(tr("Open Policy File"))))
        m_workspace.policy().applyFile(*file);
}

void PolicyFileActions::open(const QString &path)
{
    PolicyDocument &policy = m_workspace.policy();
    const auto file = read(path);
    if (!file)
        return;
    if (file->policy == policy.applied() && !policy.hasUnappliedEdits())
        return policy.applyFile(*file);
    QStringList explanation{
        tr("Opening %1 applies it, and later changes are saved there.").arg(nameOf(path))};
    if (policy.hasUnappliedEdits())
        explanation += tr("It replaces the edits that you have not applied; Undo brings those back.");
    ReviewDialog::of(m_window, m_workspace, file->policy, tr("Open and apply"), explanation.join(' '),
                     [&policy, opened = *file] { policy.applyFile(opened); });
}

void PolicyFileActions::import()
{
    const auto file = read(askForFile(tr("Import as a Draft")));
    if (!file)
        return;
    m_workspace.draft().edit(file->policy);
    Q_EMIT m_workspace.navigator().pageRequested(Page::Policies);
    if (m_workspace.policy().hasUnappliedEdits())
        ReviewDialog::ofDraft(m_window, m_workspace);
    else
        m_workspace.notices().tell(tr("%1 holds what is applied already.").arg(nameOf(file->path)));
}

void PolicyFileActions::reviewNews()
{
    PolicyDocument &policy = m_workspace.policy();
    const auto file = read(policy.file().path);
    if (!file)
        return;
    ReviewDialog::of(m_window, m_workspace, policy.withChangesOf(*file), tr("Apply"),
                     tr("This is what has changed in %1.").arg(nameOf(file->path)),
                     [&policy, changed = *file] { policy.applyChangesOf(changed); });
}

bool PolicyFileActions::draftHasMistake() const
{
    return m_workspace.draft().brokenText() || !m_workspace.draft().reading();
}

void PolicyFileActions::saveAll()
{
    if (!save() || !m_workspace.policy().hasUnappliedEdits())
        return;
    if (draftHasMistake())
        m_workspace.notices().fail(tr("Your edits have a mistake, so only what is applied was saved."));
    else
        ReviewDialog::ofDraft(m_window, m_workspace);
}

bool PolicyFileActions::save()
{
    PolicyStore &store = m_workspace.policy().store();
    const QString path = store.file().path;
    if (path.isEmpty())
        return saveAs();
    store.lookAtFile();
    if (!store.news() && store.revised(m_workspace.policy().applied()))
        return store.saveAs(path);
    const QString loss = store.news()
                             ? tr("Someone else has changed %1. Saving undoes their changes.")
                             : tr("%1 cannot be edited in place. Saving loses its comments and its layout.");
    const QString copy = tr("A copy stays as %1.").arg(nameOf(shown(backupPathOf(path.toStdString()))));
    if (ask(m_window, tr("Overwrite the File?"), loss.arg(nameOf(path)) + ' ' + copy,
            {{Button::Cancel, {}}, {Button::Save, tr("Overwrite")}}) != Button::Save)
        return false;
    const Status copied = backUp(path.toStdString());
    if (!copied)
        m_workspace.notices().fail(shown(copied.error().text()));
    return copied && store.saveAs(path);
}

bool PolicyFileActions::saveAs()
{
    const QString path = askForTarget(tr("Save As"));
    if (path.isEmpty())
        return false;
    return isOpenFile(path) ? save() : m_workspace.policy().store().saveAs(path);
}

bool PolicyFileActions::isOpenFile(const QString &path) const
{
    return QFileInfo::exists(path) && QFileInfo(path) == QFileInfo(m_workspace.policy().file().path);
}

void PolicyFileActions::exportCopy()
{
    const QString path = askForTarget(tr("Export a Copy"));
    if (path.isEmpty())
        return;
    if (isOpenFile(path))
        return m_workspace.notices().fail(
            tr("%1 is the open file. Give the copy another name.").arg(nameOf(path)));
    Button answer = Button::No;
    if (draftHasMistake()) {
        answer = ask(m_window, tr("The Draft Has a Mistake"),
                     tr("Your edits have a mistake, so only what is applied can be exported."),
                     {{Button::Cancel, {}}, {Button::No, tr("Export Without Them")}});
    } else if (m_workspace.policy().hasUnappliedEdits()) {
        answer = ask(m_window, tr("Edits That Are Not Applied"),
                     tr("Some of your edits are not applied. Should the copy have them?"),
                     {{Button::Yes, tr("Export With Them")},
                      {Button::No, tr("Export Without Them")},
                      {Button::Cancel, {}}});
    }
    if (answer == Button::Cancel)
        return;
    const Node &policy = answer == Button::Yes && m_workspace.draft().reading()
                             ? m_workspace.draft().reading()->document
                             : m_workspace.policy().applied();
    if (m_workspace.policy().store().exportTo(path, policy))
        m_workspace.notices().tell(tr("Exported to %1.").arg(nameOf(path)));
}

void PolicyFileActions::offerRecovery()
{
    Recovery &recovery = m_workspace.recovery();
    if (!recovery.canRecover())
        return;
    QString text =
        tr("The console last ended with edits that were not applied. They can come back as a draft, "
           "for you to review and apply.");
    if (!recovery.file().isEmpty() && recovery.file() != m_workspace.policy().file().path)
        text +=
            ' ' +
            tr("They were made to %1, which is not open now.").arg(QDir::toNativeSeparators(recovery.file()));
    const Button answer = ask(
        m_window, tr("Recover Your Edits?"), text,
        {{Button::Yes, tr("Recover")}, {Button::Discard, tr("Discard")}, {Button::Cancel, tr("Not Now")}});
    if (answer == Button::Yes)
        recovery.recover();
    else if (answer == Button::Discard)
        recovery.drop();
}

bool PolicyFileActions::mayClose()
{
    if (!m_workspace.policy().hasUnsavedChanges())
        return true;
    const Button answer =
        m_workspace.policy().hasUnappliedEdits()
            ? ask(m_window, tr("Edits That Are Not Applied"), tr("Some of your edits are not applied."),
                  {{Button::Ok, tr("Keep for Next Time")},
                   {Button::Discard, tr("Discard")},
                   {Button::Cancel, {}}})
            : ask(m_window, tr("Unsaved Changes"), tr("There are changes that are in no file."),
                  {{Button::Save, {}}, {Button::Discard, tr("Discard")}, {Button::Cancel, {}}});
    if (answer == Button::Discard)
        m_workspace.recovery().drop();
    return answer == Button::Save ? save() : answer != Button::Cancel;
}

bool PolicyFileActions::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() != QEvent::DragEnter && event->type() != QEvent::Drop)
        return false;
    auto &drop = static_cast<QDropEvent &>(*event);
    const QString path = droppedFile(drop);
    if (path.isEmpty())
        return false;
    drop.setDropAction(Qt::CopyAction);
    drop.accept();
    // A question must not hold up the program that the file was dragged from.
    if (event->type() == QEvent::Drop)
        QTimer::singleShot(0, this, [this, path] { open(path); });
    return true;
}

QStringList PolicyFileActions::recentFiles() const
{
    return m_workspace.preferences().value(recentKey).toStringList();
}

void PolicyFileActions::rememberFile()
{
    constexpr int maxFiles = 8;
    const QString &path = m_workspace.policy().file().path;
    QStringList files = recentFiles();
    if (path.isEmpty() || files.value(0) == path)
        return;
    files.removeAll(path);
    files.prepend(path);
    m_workspace.preferences().setValue(recentKey, files.mid(0, maxFiles));
}

} // namespace headgate

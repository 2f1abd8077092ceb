#include "ui/policies/policy_file_actions.h"

#include "core/config/document/comments.h"
#include "core/config/storage/files.h"
#include "ui/model/workspace.h"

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
    QMessageBox box(QMessageBox::Question, title, text, QMessageBox::NoButton, window);
    box.setTextFormat(Qt::PlainText);
    for (const auto &[answer, caption] : answers) {
        QPushButton *button = box.addButton(answer);
        if (!caption.isEmpty())
            button->setText(caption);
    }
    box.setDefaultButton(answers.begin()->first);
    return static_cast<Button>(box.exec());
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
    menu->addAction(tr("&Import Policy…"), QKeySequence::Open, this, &PolicyFileActions::import)
        ->setObjectName("importPolicy");
    QMenu *recent = menu->addMenu(tr("&Recent Policies"));
    recent->setObjectName("recentPolicies");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString &path : recentFiles())
            recent->addAction(QDir::toNativeSeparators(path).replace('&', "&&"), this,
                              [this, path] { open(path); });
        if (recent->isEmpty())
            recent->addAction(tr("None yet"))->setEnabled(false);
    });
    menu->addAction(tr("&Save Policy"), QKeySequence::Save, this, &PolicyFileActions::save)
        ->setObjectName("savePolicy");
    menu->addAction(tr("&Export Policy…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, this,
                    &PolicyFileActions::exportAs)
        ->setObjectName("exportPolicy");
}

void PolicyFileActions::import()
{
    const QString path =
        QFileDialog::getOpenFileName(m_window, tr("Import Policy"), m_workspace.policy().file().path,
                                     tr("Policy files (*.json *.jsonc *.yaml *.yml);;All files (*)"));
    if (!path.isEmpty())
        open(path);
}

void PolicyFileActions::open(const QString &path)
{
    if (mayReplacePolicy())
        m_workspace.policy().importFrom(path);
}

bool PolicyFileActions::save()
{
    return m_workspace.policy().file().path.isEmpty() ? exportAs() : saveTo(m_workspace.policy().file().path);
}

bool PolicyFileActions::exportAs()
{
    const QString yaml = tr("YAML (*.yaml *.yml)");
    const QString &current = m_workspace.policy().file().path;
    QFileDialog dialog(m_window, tr("Export Policy"), current.isEmpty() ? "policy.json" : current);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters({tr("JSON (*.json)"), yaml});
    const auto follow = [&](const QString &filter) {
        dialog.setDefaultSuffix(filter == yaml ? "yaml" : "json");
    };
    connect(&dialog, &QFileDialog::filterSelected, this, follow);
    if (current.endsWith(".yaml") || current.endsWith(".yml"))
        dialog.selectNameFilter(yaml);
    follow(dialog.selectedNameFilter());
    return dialog.exec() == QDialog::Accepted && saveTo(dialog.selectedFiles().constFirst());
}

bool PolicyFileActions::saveTo(const QString &path)
{
    const PolicyDraft &draft = m_workspace.draft();
    Node policy = m_workspace.policy().applied();
    if (draft.brokenText() || !draft.reading()) {
        if (ask(m_window, tr("The Draft Has a Mistake"),
                tr("Your edits have a mistake, so only the policy that is applied can be saved."),
                {{Button::Cancel, {}}, {Button::No, tr("Save Without Them")}}) != Button::No)
            return false;
    } else if (m_workspace.policy().hasUnappliedEdits()) {
        const Button answer = ask(m_window, tr("Edits That Are Not Applied"),
                                  tr("Some of your edits are not applied. Should the file have them?"),
                                  {{Button::Yes, tr("Save With Them")},
                                   {Button::No, tr("Save Without Them")},
                                   {Button::Cancel, {}}});
        if (answer == Button::Cancel)
            return false;
        if (answer == Button::Yes && draft.reading())
            policy = draft.reading()->document;
    }

    const auto agrees = [&](const QString &title, const QString &text, const QString &caption) {
        return ask(m_window, title, text.arg(QFileInfo(path).fileName()),
                   {{Button::Cancel, {}}, {Button::Save, caption}}) == Button::Save;
    };
    if (QFileInfo(path) == QFileInfo(m_workspace.policy().file().path) &&
        m_workspace.policy().fileChangedElsewhere() &&
        !agrees(
            tr("The File Has Changed"),
            tr("Someone else has changed %1 since it was opened. Saving would undo their changes. To keep "
               "both versions, export under another name."),
            tr("Overwrite")))
        return false;
    const Result<std::string> present = readFile(path.toStdString());
    if (present && hasComments(*present, path.toStdString()) &&
        !agrees(tr("Comments Would Be Lost"),
                tr("%1 has comments, which saving would remove. Description fields are kept. To keep the "
                   "comments, export under another name."),
                tr("Save Without Comments")))
        return false;
    return m_workspace.policy().save(policy, path);
}

void PolicyFileActions::offerRecovery()
{
    if (!m_workspace.recovery().canRecover())
        return;
    const Button answer = ask(
        m_window, tr("Recover Your Edits?"),
        tr("The console last ended with edits to the policy that were in no file. They can "
           "come back as a draft, for you to review and apply."),
        {{Button::Yes, tr("Recover")}, {Button::Discard, tr("Discard")}, {Button::Cancel, tr("Not Now")}});
    if (answer == Button::Yes)
        m_workspace.recovery().recover();
    else if (answer == Button::Discard)
        m_workspace.recovery().drop();
}

bool PolicyFileActions::mayReplacePolicy()
{
    if (!m_workspace.policy().hasUnsavedChanges())
        return true;
    const Button answer =
        ask(m_window, tr("Unsaved Changes"), tr("The policy has changes that are in no file."),
            {{Button::Save, {}}, {Button::Discard, tr("Discard")}, {Button::Cancel, {}}});
    return answer == Button::Discard || (answer == Button::Save && save());
}

bool PolicyFileActions::mayClose()
{
    if (!mayReplacePolicy())
        return false;
    if (m_workspace.policy().hasUnsavedChanges())
        m_workspace.recovery().drop();
    return true;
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

#include "tests/ui/policies/page_rig.h"

#include "ui/widgets/cell_table.h"

#include <QAbstractButton>
#include <QAbstractItemModelTester>
#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QTableView>

namespace headgate {

const std::string_view sampleText = R"({
  "version": 1, "tenant": "header:X-Tenant", "defaultTier": "free",
  "tiers": {"free": {"members": ["acme"]}, "pro": {"limits": {"api": 5}}},
  "responses": {"slow": {"body": {"used": "${used:api}", "claim": "${claim:api}"}}},
  "policies": {"api": {"algorithm": "fixed-window", "limit": 1, "window": "1m", "key": "tenant", "response": "slow"}},
  "routes": [{"path": "/health"}, {"path": "/*", "policies": ["api"]}]
})";

PageRig::PageRig(const QString &stateFolder, const Node &policy, const QString &path)
    : workspace(control, stateFolder)
{
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    for (QTableView *view : window.findChildren<QTableView *>())
        new QAbstractItemModelTester(view->model(), view);
    QObject::connect(&workspace.notices(), &Notices::failed, &window,
                     [this](const QString &text) { failure = text; });
    workspace.policy().open(policy, path);
    window.show();
    if (!QTest::qWaitForWindowActive(&window))
        throw std::runtime_error("the window did not come up");
    Q_EMIT workspace.navigator().pageRequested(Page::Policies);
}

void PageRig::show(const QString &path)
{
    Q_EMIT workspace.navigator().fieldRequested(path);
}

void PageRig::click(const QString &name) const
{
    if (auto *command = window.findChild<QAction *>(name))
        command->trigger();
    else
        widget<QAbstractButton>(name).click();
}

void PageRig::enter(const QString &name, const QString &text) const
{
    QWidget *input = &widget(name);
    input->setFocus();
    if (auto *box = qobject_cast<QComboBox *>(input); box && box->isEditable()) {
        box->setEditText(text);
    } else if (box) {
        box->setCurrentIndex(box->findData(text));
        Q_EMIT box->activated(box->currentIndex());
    } else if (auto *area = qobject_cast<QPlainTextEdit *>(input)) {
        area->setPlainText(text);
    } else {
        auto &line = widget<QLineEdit>(name);
        line.setText(text);
        QTest::keyClick(&line, Qt::Key_Return);
    }
}

std::string PageRig::label(const QString &name) const
{
    const auto &found = widget<QLabel>(name);
    return found.isVisible() ? found.text().toStdString() : "";
}

std::string PageRig::table(const QString &name) const
{
    const auto &view = widget<QAbstractItemView>(name);
    const QAbstractItemModel &model = *view.model();
    QStringList lines;
    for (int row = 0; row < model.rowCount(); ++row) {
        QStringList cells;
        for (int column = 0; column < model.columnCount(); ++column)
            cells << model.index(row, column).data().toString();
        if (const auto *cellTable = qobject_cast<const CellTable *>(&view))
            cells << cellTable->rows()[row].detail;
        cells.removeAll(QString());
        lines << cells.join('|');
    }
    return lines.join('\n').toStdString();
}

std::string PageRig::agree()
{
    const Node before = workspace.policy().applied();
    std::string changes = table("review:changes");
    click("review:agree");
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    if (!QTest::qWaitFor([&] { return workspace.policy().applied() != before; }, 30'000))
        throw std::runtime_error("nothing was applied: " + failure.toStdString());
    window.activateWindow();
    return changes;
}

std::string answering(QStringList answers, const std::function<void()> &action)
{
    QString asked;
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, [&] {
        auto *dialog = qobject_cast<QDialog *>(QApplication::activeModalWidget());
        if (!dialog)
            return;
        const QString answer = answers.isEmpty() ? QString() : answers.takeFirst();
        if (auto *box = qobject_cast<QMessageBox *>(dialog)) {
            asked += box->text() + '\n';
            for (QAbstractButton *button : box->buttons()) {
                if (button->text().remove('&') == answer)
                    return button->click();
            }
        } else if (auto *name = dialog->findChild<QLineEdit *>("fileNameEdit"); name && !answer.isEmpty()) {
            for (auto *files : dialog->findChildren<QAbstractItemView *>())
                files->clearSelection();
            name->setText(answer);
            return QTimer::singleShot(0, dialog, &QDialog::accept);
        }
        dialog->reject();
    });
    poll.start(5);
    action();
    return asked.toStdString();
}

} // namespace headgate

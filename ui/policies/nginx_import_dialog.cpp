#include "ui/policies/nginx_import_dialog.h"

#include "core/config/nginx_import/nginx_import.h"
#include "ui/model/workspace.h"
#include "ui/theme/format.h"
#include "ui/widgets/controls.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>

namespace headgate {
namespace {

class NginxImportDialog final : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(NginxImportDialog)

public:
    NginxImportDialog(const Import &imported, QWidget *window) : QDialog(window)
    {
        setObjectName("nginxImport");
        setWindowTitle(title());
        setAttribute(Qt::WA_DeleteOnClose);
        QLabel *summary = plainLabel("nginxSummary");
        summary->setWordWrap(true);
        summary->setText(tr("Policies: %L1. Routes: %L2. They replace the draft, which Undo brings back. "
                            "Nothing is applied yet.")
                             .arg(imported.policy["policies"].children.size())
                             .arg(imported.policy["routes"].children.size()));
        auto *layout = new QVBoxLayout(this);
        layout->addWidget(summary);
        const QString heading = imported.notes.empty() ? tr("Every limit carries over.")
                                                       : tr("These do not carry over, or only roughly:");
        layout->addWidget(new QLabel(heading));
        if (!imported.notes.empty()) {
            QStringList lines;
            for (const ImportNote &note : imported.notes)
                lines += shown(note.text());
            auto *notes = new QPlainTextEdit(lines.join("\n\n"));
            notes->setObjectName("nginxNotes");
            notes->setAccessibleName(heading);
            notes->setReadOnly(true);
            notes->setTabChangesFocus(true);
            layout->addWidget(notes, 1);
            resize(760, 420);
        }
        auto *buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
        buttons->addButton(tr("Replace the Draft"), QDialogButtonBox::AcceptRole)
            ->setObjectName("draftNginx");
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        layout->addWidget(buttons);
    }

    static QString title() { return tr("Import nginx Configuration"); }
    static QString failure(const Error &error)
    {
        return tr("Nothing was imported: %1").arg(shown(error.text()));
    }
};

} // namespace

void askAndImportNginx(Workspace &workspace, QWidget *window, const std::function<void()> &onDrafted)
{
    const QString path = QFileDialog::getOpenFileName(window, NginxImportDialog::title());
    if (path.isEmpty())
        return;
    const Result<Import> imported = importNginx(path.toStdString());
    if (!imported) {
        workspace.notices().fail(NginxImportDialog::failure(imported.error()));
        return;
    }
    workspace.notices().succeed();
    auto *dialog = new NginxImportDialog(*imported, window);
    QObject::connect(dialog, &QDialog::accepted, &workspace.draft(),
                     [&workspace, policy = imported->policy, onDrafted] {
                         workspace.draft().edit(policy);
                         onDrafted();
                     });
    dialog->open();
}

} // namespace headgate

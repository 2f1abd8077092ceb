#include "ui/policies/nginx_import_dialog.h"

#include "core/config/nginx_import/nginx_import.h"
#include "ui/model/workspace.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QTextBrowser>

namespace headgate {
namespace {

class NginxImportDialog final : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(NginxImportDialog)

public:
    NginxImportDialog(const QString &path, Import imported, QWidget *window)
        : QDialog(window), m_path(path), m_imported(std::move(imported)),
          m_headline(Label::heading({}, Theme::Size::Large)), m_summary(paragraph("nginxSummary")),
          m_notes(new QTextBrowser), m_showsAll(new QCheckBox(tr("Also show notes that bear on no limit")))
    {
        setObjectName("nginxImport");
        setWindowTitle(title());
        setAttribute(Qt::WA_DeleteOnClose);
        m_headline->setObjectName("nginxHeadline");
        m_notes->setObjectName("nginxNotes");
        m_notes->setAccessibleName(tr("What is lost, and what differs"));
        m_notes->setTabChangesFocus(true);
        m_notes->document()->setDocumentMargin(Space::medium);
        m_showsAll->setObjectName("nginxAllNotes");
        auto *buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
        m_accept = buttons->addButton(tr("Replace the Draft"), QDialogButtonBox::AcceptRole);
        m_accept->setObjectName("draftNginx");

        auto *layout = new QVBoxLayout(this);
        layout->setSpacing(Space::medium);
        layout->addWidget(m_headline);
        layout->addWidget(m_summary);
        if (m_imported.servers.size() > 1)
            layout->addLayout(serverChoice());
        layout->addWidget(m_notes, 1);
        layout->addLayout(rowOf({m_showsAll, nullptr, buttons}));
        resize(780, 480);

        connect(m_showsAll, &QCheckBox::toggled, this, &NginxImportDialog::showNotes);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        showOutcome();
    }

    [[nodiscard]] const Node &policy() const { return m_imported.policy; }
    static QString title() { return tr("Import nginx Configuration"); }
    static QString failure(const Error &error)
    {
        return tr("Nothing was imported: %1").arg(shown(error.text()));
    }

private:
    [[nodiscard]] QString placeOf(const std::string &file, int line) const
    {
        return QString("%1:%2")
            .arg(QFileInfo(m_path).dir().relativeFilePath(QFileInfo(shown(file)).absoluteFilePath()))
            .arg(line);
    }

    QLayout *serverChoice()
    {
        auto *servers = new QComboBox;
        servers->setObjectName("nginxServer");
        servers->addItem(tr("All, told apart by their names"), QString());
        for (const ImportServer &server : m_imported.servers)
            servers->addItem(QString("%1 (%2)").arg(shown(server.name), placeOf(server.file, server.line)),
                             QString::fromStdString(server.name));
        connect(servers, &QComboBox::currentIndexChanged, this, [this, servers] {
            Result<Import> imported =
                importNginx(m_path.toStdString(), servers->currentData().toString().toStdString());
            m_imported = imported ? *std::move(imported) : Import{.ambiguity = imported.error().text()};
            showOutcome();
        });
        auto *label = new QLabel(tr("&Server"));
        label->setBuddy(servers);
        return rowOf({label, servers, nullptr});
    }

    void showOutcome()
    {
        const bool isAmbiguous = !m_imported.ambiguity.empty();
        const Tone tone = isAmbiguous                                      ? Tone::Plain
                          : m_imported.hasFailed()                         ? Tone::Refused
                          : m_imported.hasLoss() || m_imported.limits == 0 ? Tone::Warning
                                                                           : Tone::Good;
        m_headline->say(
            isAmbiguous ? tr("Choose a server")
            : m_imported.limits == 0
                ? tr("No limit is in use")
                : tr("Limits carried over: %L1 of %L2").arg(m_imported.carriedOver).arg(m_imported.limits),
            tone);
        m_summary->setText(
            isAmbiguous              ? tr("Nothing can be imported yet: %1.").arg(shown(m_imported.ambiguity))
            : m_imported.hasFailed() ? tr("The policy would limit nothing, so it cannot replace the draft.")
                                     : tr("Policies: %L1. Routes: %L2. They replace the draft, which Undo "
                                          "brings back. Nothing is applied yet.")
                                           .arg(policy()["policies"].children.size())
                                           .arg(policy()["routes"].children.size()));
        m_accept->setEnabled(!m_imported.hasFailed());
        showNotes();
    }

    void showNotes()
    {
        using Kind = ImportNote::Kind;
        const std::tuple<Kind, QString, Tone> sections[]{
            {Kind::Lost, tr("Lost"), Tone::Refused},
            {Kind::Partial, tr("Not as in nginx for some requests"), Tone::Warning},
            {Kind::Difference, tr("Good to know"), Tone::Plain},
            {Kind::Other, tr("Other notes"), Tone::Muted}};
        QString html;
        for (const auto &[kind, heading, tone] : sections) {
            QString rows;
            for (const ImportNote &note : m_imported.notes) {
                if (note.kind == kind && (kind != Kind::Other || m_showsAll->isChecked()))
                    rows += QString("<p style='margin:4px 0'><span style='color:%1'>%2: </span>%3</p>")
                                .arg(Theme::colorOf(Tone::Muted).name(),
                                     placeOf(note.file, note.line).toHtmlEscaped(),
                                     shown(note.message).toHtmlEscaped());
            }
            if (!rows.isEmpty())
                html += QString("<p style='margin:12px 0 4px;font-weight:600;color:%1'>%2</p>%3")
                            .arg(Theme::colorOf(tone).name(), heading.toHtmlEscaped(), rows);
        }
        m_notes->setHtml(html);
        m_notes->setPlaceholderText(m_imported.ambiguity.empty() ? tr("Nothing is lost, and nothing differs.")
                                                                 : QString());
    }

    QString m_path;
    Import m_imported;
    Label *m_headline;
    QLabel *m_summary;
    QTextBrowser *m_notes;
    QCheckBox *m_showsAll;
    QPushButton *m_accept = nullptr;
};

} // namespace

void askAndImportNginx(Workspace &workspace, QWidget *window, const std::function<void()> &onDrafted)
{
    const QString path = QFileDialog::getOpenFileName(window, NginxImportDialog::title());
    if (path.isEmpty())
        return;
    Result<Import> imported = importNginx(path.toStdString());
    if (!imported) {
        workspace.notices().fail(NginxImportDialog::failure(imported.error()));
        return;
    }
    workspace.notices().succeed();
    auto *dialog = new NginxImportDialog(path, *std::move(imported), window);
    QObject::connect(dialog, &QDialog::accepted, &workspace.draft(), [&workspace, dialog, onDrafted] {
        workspace.draft().edit(dialog->policy());
        onDrafted();
    });
    dialog->open();
}

} // namespace headgate

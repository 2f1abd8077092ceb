#include "ui/shell/deployment_export.h"

#include "core/config/deployment/deployment.h"
#include "core/config/policy/policy_reader.h"
#include "ui/model/workspace.h"
#include "ui/theme/format.h"

#include <QFileDialog>
#include <QMessageBox>

namespace headgate {
namespace {

class DeploymentExport {
    Q_DECLARE_TR_FUNCTIONS(DeploymentExport)

public:
    static void run(Workspace &workspace, QWidget *window)
    {
        const QString title = tr("Export Deployment");
        const auto agrees = [&](const QString &question) {
            return QMessageBox::question(window, title, question, QMessageBox::Ok | QMessageBox::Cancel) ==
                   QMessageBox::Ok;
        };
        if (workspace.policy().hasUnappliedEdits() &&
            !agrees(tr("The draft has edits that are not applied. They will not be in the export.")))
            return;
        const QString chosen = QFileDialog::getExistingDirectory(window, title);
        const std::string folder = chosen.toStdString();
        if (chosen.isEmpty() ||
            (holdsDeployment(folder) &&
             !agrees(tr("This replaces policy.json, settings.yaml and README.md in that folder."))))
            return;
        const Result<Settings> settings = readSettings(withAdminApi(workspace.gateway().settings()));
        const Result<PolicyFile> policy =
            settings ? readPolicy(workspace.policy().applied()) : settings.error();
        if (const Status written =
                policy ? exportDeployment(*settings, *policy, folder, true) : policy.error();
            !written)
            workspace.notices().fail(
                tr("The deployment was not exported: %1").arg(shown(written.error().text())));
        else
            QMessageBox::information(window, title,
                                     tr("The folder now has the policy file, the settings, and a README.md "
                                        "that lists the secrets to "
                                        "supply and the commands to run. No secret is in it."));
    }
};

} // namespace

void askAndExportDeployment(Workspace &workspace, QWidget *window)
{
    DeploymentExport::run(workspace, window);
}

} // namespace headgate

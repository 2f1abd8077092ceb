// Export Deployment: asks for a folder, and fills it with what an ops team needs.
#pragma once

class QWidget;

namespace headgate {

class Workspace;

void askAndExportDeployment(Workspace &workspace, QWidget *window);

} // namespace headgate

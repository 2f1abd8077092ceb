#include "ui/workspace.h"

#include "core/document/files.h"
#include "core/document/syntax.h"
#include "core/policy/policy_reader.h"

#include <QDir>
#include <QPointer>

namespace headgate {

Workspace::Workspace(Control &control, QString stateFolder)
    : m_control(control), m_stateFolder(std::move(stateFolder)),
      m_preferences(m_stateFolder + "/preferences.ini", QSettings::IniFormat)
{
    QDir().mkpath(m_stateFolder);
    connect(&control, &Control::statusChanged, this, [this](const GatewayStatus &status) {
        m_status = status;
        Q_EMIT statusChanged();
    });
}

void Workspace::setSettings(Node settings)
{
    m_settings = std::move(settings);
    Q_EMIT settingsChanged();
}

void Workspace::openPolicy(Node policy, QString path)
{
    m_savedPolicy = m_policy = std::move(policy);
    m_policyPath = std::move(path);
    Q_EMIT policyChanged();
}

void Workspace::start()
{
    Q_EMIT succeeded();
    m_control.start(m_settings, m_policy, [self = QPointer(this)](const Status &started) {
        if (self && !started) {
            const Error &error = started.error();
            Q_EMIT self->failed(
                tr("The gateway did not start: %1")
                    .arg(QString::fromStdString(error.file.empty() ? error.message : error.text())));
        }
    });
}

void Workspace::stopThen(const std::function<void()> &afterwards)
{
    if (m_status.state == GatewayStatus::State::Stopped)
        return afterwards();
    auto *waiting = new QObject(this);
    connect(this, &Workspace::statusChanged, waiting, [this, waiting, afterwards] {
        if (m_status.state == GatewayStatus::State::Stopped) {
            waiting->deleteLater();
            afterwards();
        }
    });
    m_control.stop();
}

void Workspace::apply(const Node &policy, const QString &source, const std::function<void()> &onApplied)
{
    const auto refuse = [this, source](const Error &error) {
        const std::string cause = source.isEmpty() ? error.message : error.in(source.toStdString()).text();
        Q_EMIT failed(tr("The policy was not changed: %1").arg(QString::fromStdString(cause)));
    };
    Result<PolicyFile> file = readPolicy(policy);
    if (!file)
        return refuse(file.error());
    m_control.applyPolicy(file->document, [self = QPointer(this), document = file->document, refuse,
                                           onApplied](const Status &applied) {
        if (!self)
            return;
        if (!applied)
            return refuse(applied.error());
        self->m_policy = document;
        onApplied();
        Q_EMIT self->succeeded();
        Q_EMIT self->policyChanged();
    });
}

void Workspace::editPolicy(const Node &policy)
{
    apply(policy, {}, [] {});
}

void Workspace::importPolicy(const QString &path)
{
    const Result<Node> document = loadDocument(path.toStdString());
    if (!document) {
        Q_EMIT failed(
            tr("The policy was not changed: %1").arg(QString::fromStdString(document.error().text())));
        return;
    }
    apply(*document, path, [this, path] {
        m_savedPolicy = m_policy;
        m_policyPath = path;
    });
}

void Workspace::reloadPolicy()
{
    if (hasUnsavedChanges())
        Q_EMIT failed(tr("The policy file was not reloaded, because that would lose your unsaved changes."));
    else if (!m_policyPath.isEmpty())
        importPolicy(m_policyPath);
}

bool Workspace::exportPolicy(const QString &path)
{
    const std::string file = path.toStdString();
    if (const Status saved = saveFile(file, writeDocument(m_policy, syntaxOf(file))); !saved) {
        Q_EMIT failed(QString::fromStdString(saved.error().text()));
        return false;
    }
    Q_EMIT succeeded();
    openPolicy(m_policy, path);
    return true;
}

} // namespace headgate

#include "ui/model/workspace.h"

#include "core/base/digest.h"
#include "core/config/document/difference.h"
#include "core/config/document/state_file.h"
#include "core/config/document/syntax.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/storage/files.h"
#include "ui/model/preferences.h"

#include <QDir>
#include <QPointer>

namespace headgate {
namespace {

QByteArray digestOf(const Result<std::string> &bytes)
{
    return bytes ? QByteArray::fromStdString(sha256InHex(*bytes)) : QByteArray();
}

/// Nobody listens yet to a workspace that is being made.
void failLater(Workspace &workspace, const Error &error)
{
    QTimer::singleShot(0, &workspace, [&workspace, error] {
        Q_EMIT workspace.failed(QString::fromStdString(error.text()));
    });
}

/// Gives `path`, once the operator is sure to hear of a file there that had to be set aside.
QString checked(Workspace &workspace, const QString &path)
{
    if (const Result<Node> stored = loadStateFile(path.toStdString()); !stored)
        failLater(workspace, stored.error());
    return path;
}

} // namespace

Workspace::Workspace(Control &control, QString stateFolder, std::optional<Link> link)
    : m_control(control), m_stateFolder(std::move(stateFolder)),
      m_preferences(m_stateFolder + "/preferences.ini", QSettings::IniFormat), m_link(std::move(link)),
      m_history(checked(*this, m_stateFolder + "/policy-history.json"))
{
    QDir().mkpath(m_stateFolder);
    if (const Status marked = markVersion(m_preferences); !marked)
        failLater(*this, marked.error());
    if (Result<Node> left = loadStateFile(recoveryPath().toStdString()))
        m_leftOver = *std::move(left);
    else
        failLater(*this, left.error());
    connect(&control, &Control::statusChanged, this, [this](const GatewayStatus &status) {
        m_status = status;
        Q_EMIT statusChanged();
    });
    connect(&control, &Control::policyReplaced, this, &Workspace::followGateway);
    m_recoveryTimer.setSingleShot(true);
    m_recoveryTimer.setInterval(500ms);
    connect(&m_recoveryTimer, &QTimer::timeout, this, &Workspace::keepRecovery);
    connect(&m_draft, &PolicyDraft::changed, this, [this] {
        if (!m_recoveryTimer.isActive())
            m_recoveryTimer.start();
        if (std::exchange(m_wasUnsaved, hasUnsavedChanges()) != hasUnsavedChanges())
            Q_EMIT policyChanged();
    });
}

Workspace::~Workspace()
{
    blockSignals(true);
    if (m_recoveryTimer.isActive())
        keepRecovery();
}

void Workspace::followGateway(const Node &policy)
{
    if (m_policy.kind == Node::Kind::Null)
        return openPolicy(policy);
    if (policy == m_policy)
        return;
    const Node previous = std::exchange(m_policy, m_requested = policy);
    const Node withMine = merged(previous, m_policy, m_draft.document());
    const std::optional<QString> typed = m_draft.brokenText();
    record(tr("Changed on the gateway"));
    m_draft.absorb(previous, m_policy);
    for (const Change &clash : differencesBetween(m_draft.document(), withMine)) {
        if (clash.kind == Change::Kind::Moved)
            continue;
        m_draft.edit(withMine);
        if (typed)
            m_draft.setBrokenText(*typed);
        Q_EMIT failed(
            tr("Someone else has changed %1, which you are editing too. Your draft keeps your value, and "
               "applying it would replace theirs.")
                .arg(QString::fromStdString(clash.field)));
        break;
    }
    Q_EMIT policyChanged();
}

void Workspace::setLinkProblem(const QString &problem)
{
    if (!m_link)
        return;
    m_link->isUp = problem.isEmpty();
    m_link->problem = problem;
    Q_EMIT linkChanged();
}

bool Workspace::hasUnsavedChanges() const
{
    return differsFromDraft(m_link && m_policyPath.isEmpty() ? m_policy : m_savedPolicy);
}

bool Workspace::differsFromDraft(const Node &policy) const
{
    const Result<PolicyFile> &reading = m_draft.reading();
    return m_draft.brokenText() || (reading ? reading->document : m_draft.document()) != policy;
}

bool Workspace::fileChangedElsewhere() const
{
    return QFile::exists(m_policyPath) && digestOf(readFile(m_policyPath.toStdString())) != m_fileDigest;
}

void Workspace::setSettings(Node settings)
{
    m_settings = std::move(settings);
    Q_EMIT settingsChanged();
}

void Workspace::openPolicy(const Node &policy, const QString &path)
{
    const Result<PolicyFile> file = readPolicy(policy);
    m_requested = m_savedPolicy = m_policy = file ? file->document : policy;
    m_draft.reset(m_policy);
    record(path.isEmpty() ? tr("Opened") : tr("Opened %1").arg(QFileInfo(path).fileName()));
    bindFile(m_policy, path, path.isEmpty() ? QByteArray() : digestOf(readFile(path.toStdString())));
}

void Workspace::start()
{
    Q_EMIT succeeded();
    m_control.start(m_settings, m_requested, [self = QPointer(this)](const Status &started) {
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
    if (m_link || m_status.state == GatewayStatus::State::Stopped)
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

void Workspace::apply(const Node &policy, const QString &source, const QString &note,
                      const std::function<void(const Node &)> &onApplied)
{
    const auto refuse = [this, source](const Error &error) {
        if (error.field == VersionedPolicy::conflict) {
            Q_EMIT failed(
                tr("Someone else changed the policy first, so your change was not applied. Your draft "
                   "is kept, and takes in their change: review it, and apply again."));
            return;
        }
        const std::string cause = source.isEmpty() ? error.message : error.in(source.toStdString()).text();
        Q_EMIT failed(tr("The policy was not changed: %1").arg(QString::fromStdString(cause)));
    };
    const Result<PolicyFile> file = readPolicy(policy);
    if (!file)
        return refuse(file.error());
    m_requested = file->document;
    m_control.applyPolicy(file->document, [self = QPointer(this), document = file->document, note, refuse,
                                           onApplied](const Status &applied) {
        if (!self)
            return;
        if (!applied) {
            self->m_requested = self->m_policy;
            return refuse(applied.error());
        }
        Q_EMIT self->succeeded();
        const Node previous = std::exchange(self->m_policy, document);
        self->record(note);
        onApplied(previous);
        if (self->m_link)
            self->keepRecovery();
        Q_EMIT self->policyChanged();
    });
}

void Workspace::record(const QString &note)
{
    if (const Status kept = m_history.record(m_policy, note); !kept)
        Q_EMIT failed(tr("The history of the policy was not saved: %1")
                          .arg(QString::fromStdString(kept.error().text())));
}

void Workspace::editPolicy(const Node &policy)
{
    apply(merged(m_policy, m_requested, policy), {}, tr("Changed on another page"),
          [this](const Node &previous) { m_draft.absorb(previous, m_policy); });
}

void Workspace::applyDraft()
{
    apply(merged(m_policy, m_requested, m_draft.document()), {}, tr("Applied"),
          [this](const Node &) { m_draft.endGesture(); });
}

void Workspace::rollBack(const PolicyHistory::Version &version)
{
    const QString time = QLocale().toString(version.time.toLocalTime(), QLocale::ShortFormat);
    apply(version.policy, {}, tr("Rolled back to %1").arg(time),
          [this](const Node &) { m_draft.edit(m_policy); });
}

void Workspace::importPolicy(const QString &path)
{
    const Result<std::string> bytes = readFile(path.toStdString());
    const Result<Node> document = bytes ? readDocument(*bytes, path.toStdString()) : bytes.error();
    if (!document) {
        Q_EMIT failed(
            tr("The policy was not changed: %1").arg(QString::fromStdString(document.error().text())));
        return;
    }
    apply(*document, path, tr("Imported %1").arg(QFileInfo(path).fileName()),
          [this, path, digest = digestOf(bytes)](const Node &) {
              m_draft.edit(m_policy);
              bindFile(m_policy, path, digest);
          });
}

void Workspace::reloadPolicy()
{
    if (hasUnsavedChanges())
        Q_EMIT failed(tr("The policy file was not reloaded, because that would lose your unsaved changes."));
    else if (!m_policyPath.isEmpty())
        importPolicy(m_policyPath);
}

bool Workspace::savePolicy(const Node &policy, const QString &path)
{
    const std::string file = path.toStdString();
    const std::string bytes = writeDocument(policy, syntaxOf(file));
    if (const Status saved = saveFile(file, bytes); !saved) {
        Q_EMIT failed(QString::fromStdString(saved.error().text()));
        return false;
    }
    Q_EMIT succeeded();
    bindFile(policy, path, digestOf(bytes));
    return true;
}

void Workspace::bindFile(Node policy, const QString &path, QByteArray digest)
{
    m_savedPolicy = std::move(policy);
    m_policyPath = path.isEmpty() ? path : QFileInfo(path).absoluteFilePath();
    m_fileDigest = std::move(digest);
    m_wasUnsaved = hasUnsavedChanges();
    keepRecovery();
    Q_EMIT policyChanged();
}

void Workspace::keepRecovery()
{
    m_recoveryTimer.stop();
    if (!hasUnsavedChanges()) {
        if (!canRecover())
            QFile::remove(recoveryPath());
        return;
    }
    Node content = Node::ofMap({{"path", Node::ofText(m_policyPath.toStdString())},
                                {"digest", Node::ofText(m_fileDigest.toStdString())},
                                {"saved", m_savedPolicy},
                                {"draft", m_draft.document()}});
    if (m_link)
        content.set("applied", m_policy);
    if (const std::optional<QString> &text = m_draft.brokenText())
        content.set("text", Node::ofText(text->toStdString()));
    if (const Status kept = saveStateFile(recoveryPath().toStdString(), std::move(content)); !kept)
        Q_EMIT failed(
            tr("Your edits would not survive a crash: %1").arg(QString::fromStdString(kept.error().text())));
}

void Workspace::recover()
{
    const Node left = std::exchange(m_leftOver, {});
    // An attached gateway's policy may have moved on since.
    m_draft.edit(m_link ? merged(left["applied"], m_policy, left["draft"]) : left["draft"]);
    if (const Node *text = left.find("text"))
        m_draft.setBrokenText(QString::fromStdString(text->text));
    bindFile(left["saved"], QString::fromStdString(left["path"].text),
             QByteArray::fromStdString(left["digest"].text));
}

void Workspace::dropRecovery()
{
    m_leftOver = {};
    m_recoveryTimer.stop();
    QFile::remove(recoveryPath());
}

} // namespace headgate

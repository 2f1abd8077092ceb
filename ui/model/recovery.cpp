#include "ui/model/recovery.h"

#include "core/config/document/difference.h"
#include "core/config/document/state_file.h"

#include <QFile>

namespace headgate {

Recovery::Recovery(PolicyDocument &policy, Notices &notices, QString path)
    : m_policy(policy), m_notices(notices), m_path(std::move(path))
{
    if (Result<Node> left = loadStateFile(m_path.toStdString()))
        m_leftOver = *std::move(left);
    else
        notices.failSoon(left.error());
    m_timer.setSingleShot(true);
    m_timer.setInterval(500ms);
    connect(&m_timer, &QTimer::timeout, this, &Recovery::keep);
    connect(&policy, &PolicyDocument::stored, this, &Recovery::keep);
    connect(&policy.draft(), &PolicyDraft::changed, this, [this] {
        if (!m_timer.isActive())
            m_timer.start();
    });
}

Recovery::~Recovery()
{
    if (m_timer.isActive())
        std::ignore = write();
}

void Recovery::keep()
{
    m_timer.stop();
    if (const Status kept = write(); !kept)
        m_notices.fail(
            tr("Your edits would not survive a crash: %1").arg(QString::fromStdString(kept.error().text())));
}

Status Recovery::write()
{
    if (!m_policy.hasUnsavedChanges()) {
        if (!canRecover())
            QFile::remove(m_path);
        return success;
    }
    Node content = Node::ofMap({{"path", Node::ofText(m_policy.file().path.toStdString())},
                                {"applied", m_policy.store().kept()},
                                {"draft", m_policy.draft().document()}});
    if (const std::optional<QString> &text = m_policy.draft().brokenText())
        content.set("text", Node::ofText(text->toStdString()));
    return saveStateFile(m_path.toStdString(), std::move(content));
}

QString Recovery::file() const
{
    return QString::fromStdString(m_leftOver["path"].text);
}

void Recovery::recover()
{
    const bool isSamePolicy = m_policy.isAttached() || file() == m_policy.file().path;
    const Node left = std::exchange(m_leftOver, {});
    // The policy may have moved on since. A console that did not save at each Apply noted what it had saved.
    const Node &base = left[left.find("applied") ? "applied" : "saved"];
    PolicyDraft &draft = m_policy.draft();
    draft.edit(isSamePolicy ? merged(base, m_policy.applied(), left["draft"]) : left["draft"]);
    if (const Node *text = left.find("text"))
        draft.setBrokenText(QString::fromStdString(text->text));
    keep();
}

void Recovery::drop()
{
    m_leftOver = {};
    m_timer.stop();
    QFile::remove(m_path);
}

} // namespace headgate

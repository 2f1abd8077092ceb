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
    const PolicyDocument::File &file = m_policy.file();
    Node content = Node::ofMap({{"path", Node::ofText(file.path.toStdString())},
                                {"digest", Node::ofText(file.digest.toStdString())},
                                {"saved", file.policy},
                                {"draft", m_policy.draft().document()}});
    if (m_policy.isAttached())
        content.set("applied", m_policy.applied());
    if (const std::optional<QString> &text = m_policy.draft().brokenText())
        content.set("text", Node::ofText(text->toStdString()));
    return saveStateFile(m_path.toStdString(), std::move(content));
}

void Recovery::recover()
{
    const Node left = std::exchange(m_leftOver, {});
    PolicyDraft &draft = m_policy.draft();
    // An attached gateway's policy may have moved on since.
    draft.edit(m_policy.isAttached() ? merged(left["applied"], m_policy.applied(), left["draft"])
                                     : left["draft"]);
    if (const Node *text = left.find("text"))
        draft.setBrokenText(QString::fromStdString(text->text));
    m_policy.bindFile({left["saved"], QString::fromStdString(left["path"].text),
                       QByteArray::fromStdString(left["digest"].text)});
}

void Recovery::drop()
{
    m_leftOver = {};
    m_timer.stop();
    QFile::remove(m_path);
}

} // namespace headgate

#include "ui/model/policy_draft.h"

#include "core/config/document/difference.h"
#include "core/config/policy/policy_reader.h"

namespace headgate {

void PolicyDraft::reset(Node document)
{
    m_steps = {std::move(document)};
    m_current = 0;
    m_brokenText.reset();
    reread();
}

void PolicyDraft::edit(Node document, const QString &gesture)
{
    constexpr std::size_t maxSteps = 100;
    if (document == this->document() && !m_brokenText)
        return;
    m_brokenText.reset();
    if (document != this->document()) {
        m_steps.resize(!gesture.isEmpty() && gesture == m_gesture ? m_current : m_current + 1);
        if (m_steps.size() == maxSteps)
            m_steps.erase(m_steps.begin());
        m_current = m_steps.size();
        m_steps.push_back(std::move(document));
        m_gesture = gesture;
    }
    m_reading = readPolicy(this->document());
    Q_EMIT changed();
}

void PolicyDraft::setBrokenText(QString text)
{
    m_brokenText = std::move(text);
    Q_EMIT changed();
}

void PolicyDraft::absorb(const Node &before, const Node &after)
{
    for (Node &step : m_steps)
        step = merged(before, step, after);
    reread();
}

void PolicyDraft::undo()
{
    if (!m_brokenText && m_current > 0)
        --m_current;
    m_brokenText.reset();
    reread();
}

void PolicyDraft::redo()
{
    if (canRedo())
        ++m_current;
    m_brokenText.reset();
    reread();
}

void PolicyDraft::reread()
{
    m_gesture.clear();
    m_reading = readPolicy(document());
    Q_EMIT changed();
}

} // namespace headgate

#include "ui/model/policy_draft.h"

#include "core/config/document/difference.h"
#include "core/config/policy/policy_reader.h"

namespace headgate {

std::optional<Error> PolicyDraft::mistake() const
{
    if (m_brokenText)
        return Error{tr("The text cannot be read. Mend it or undo it to use the forms again.").toStdString()};
    if (!m_heldBack.empty())
        return m_heldBack.begin()->second;
    return m_reading || document().kind == Node::Kind::Null ? std::nullopt : std::optional(m_reading.error());
}

const Node &PolicyDraft::before(const QString &gesture) const
{
    return m_steps[!gesture.isEmpty() && gesture == m_gesture && m_current > 0 ? m_current - 1 : m_current];
}

void PolicyDraft::holdBack(const QObject *form, std::optional<Error> mistake)
{
    if (mistake)
        m_heldBack[form] = *std::move(mistake);
    else if (m_heldBack.erase(form) == 0)
        return;
    Q_EMIT mistakeChanged();
}

void PolicyDraft::discardFor(Node document)
{
    edit(std::move(document));
    Q_EMIT discarded();
}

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

void PolicyDraft::setTentative(bool isTentative)
{
    m_isTentative = isTentative;
    Q_EMIT changed();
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

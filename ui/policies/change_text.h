// The difference between two policy files, in plain sentences.
#pragma once

#include "core/config/document/difference.h"
#include "core/config/policy/policy_edits.h"

#include <QCoreApplication>

namespace headgate {

class ChangeText {
    Q_DECLARE_TR_FUNCTIONS(ChangeText)

public:
    ChangeText(const Node &before, const Node &after)
        : m_original(before), m_before(before), m_after(after), m_renamings(followRenamings(m_before, after))
    {
    }

    [[nodiscard]] QStringList sentences() const;
    /// Which counters start again from zero.
    [[nodiscard]] QString lostCounters() const;

private:
    [[nodiscard]] QStringList sentencesOf(const Change &change) const;
    [[nodiscard]] QString ofLimit(const std::string &policy, const std::string &tier) const;
    [[nodiscard]] QString ofEntry(const std::string &section, const Node &entry, bool isNew) const;
    [[nodiscard]] QString ofField(const Change &change) const;

    const Node &m_original;
    Node m_before; ///< With the names of after.
    const Node &m_after;
    std::vector<Renaming> m_renamings;
};

} // namespace headgate

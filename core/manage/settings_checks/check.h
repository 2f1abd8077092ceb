// One check under way, and what the larger sections do with it. Owned by the thread that asked for it.
#pragma once

#include "core/base/text.h"
#include "core/config/settings/settings.h"
#include "core/manage/control/finding.h"
#include "core/proxy/net/platform.h"

#include <QCoreApplication>
#include <QTimer>

namespace headgate {

/// It owns its sockets, and ends when no answer is outstanding.
class Check final : public QObject {
    // Findings are for the console alone, so they are in its language.
    Q_DECLARE_TR_FUNCTIONS(Finding)

public:
    using Report = std::function<void(bool ok, std::string detail)>;

    Check(QObject &context, OnFindings done, CheckInputs given)
        : QObject(&context), inputs(std::move(given)), m_done(std::move(done))
    {
    }

    void report(Finding finding) { m_findings.push_back(std::move(finding)); }

    /// Keeps a finding's place in the order. Only the first answer counts.
    Report expect(std::string subject)
    {
        report({std::move(subject)});
        ++m_outstanding;
        return [this, index = m_findings.size() - 1](bool ok, std::string detail) {
            Finding &finding = m_findings[index];
            if (!finding.detail.empty())
                return;
            finding.ok = ok;
            finding.detail = std::move(detail);
            countDown();
        };
    }

    /// Once for each answer, and once when all questions are asked.
    void countDown()
    {
        if (--m_outstanding > 0)
            return;
        QTimer::singleShot(0, this, [this] {
            deleteLater();
            std::exchange(m_done, {})(m_findings);
        });
    }

    [[nodiscard]] WallTime now() const { return inputs.now.value_or(systemClock().wallTime()); }

    const CheckInputs inputs;

private:
    OnFindings m_done;
    std::vector<Finding> m_findings;
    int m_outstanding = 1;
};

/// Fills the sentence's placeholders with texts and whole numbers.
template <typename... Parts>
std::string say(const QString &sentence, const Parts &...parts)
{
    if constexpr (sizeof...(parts) == 0)
        return sentence.toStdString();
    else
        return sentence.arg(QString::fromStdString(concat(parts))...).toStdString();
}

void checkListeners(const Settings &settings, Check &check);
void checkUpstreams(const Settings &settings, Check &check);
void checkJwt(const Settings &settings, Check &check);

} // namespace headgate

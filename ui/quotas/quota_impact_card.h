// What one limit of a quota in the draft would do, by what its keys have used in this period.
#pragma once

#include "core/manage/control/usage_reports.h"
#include "ui/widgets/card.h"

#include <QCoreApplication>

#include <unordered_map>

namespace headgate {

class CellTable;
class Label;
class PeakHistogram;
class Sentence;
class Workspace;

/// Recent traffic is far shorter than a period, and knows nothing of what was used before it.
class QuotaImpactCard final : public Card {
    Q_DECLARE_TR_FUNCTIONS(QuotaImpactCard)

public:
    explicit QuotaImpactCard(Workspace &workspace);

    /// Whether the gateway has counted for this policy as the draft has it.
    [[nodiscard]] static bool suits(Workspace &workspace, const std::string &policy);
    /// With no tier, it is the policy's own limit.
    void showLimit(const std::string &policy, const std::string &tier);

private:
    /// What the keys that have used the most will need by the end of their periods.
    struct Forecast {
        struct Key {
            std::string key;
            Count used = 0;
            Count need = 0;
        };

        std::string policy;
        std::size_t total = 0; ///< Of all keys.
        std::vector<Key> keys;

        void add(const UsagePage &page, WallTime now);
    };

    void showEvent(QShowEvent *event) override;
    void ask();
    [[nodiscard]] bool hasThisLimit(const std::string &key) const;
    void follow();

    Workspace &m_workspace;
    std::string m_policy;
    std::string m_tier;
    Forecast m_forecast;
    std::unordered_map<std::string, std::string> m_tiers; ///< Of tenants, as the gateway has them.
    Label *m_basis;
    Sentence *m_sentence;
    PeakHistogram *m_histogram;
    CellTable *m_table;
};

} // namespace headgate

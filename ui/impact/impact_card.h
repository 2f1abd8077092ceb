// What one limit of the draft would do to real traffic, redrawn as it is typed or dragged.
#pragma once

#include "ui/widgets/card.h"

#include <QCoreApplication>

class QPushButton;

namespace headgate {

class CellTable;
class ImpactNotice;
class Label;
class PeakHistogram;
class Sentence;
class Workspace;
struct LimitImpact;

class ImpactCard final : public Card {
    Q_DECLARE_TR_FUNCTIONS(ImpactCard)

public:
    explicit ImpactCard(Workspace &workspace);

    /// With no tier, it is the policy's own limit.
    void showLimit(const std::string &policy, const std::string &tier);

private:
    void showEvent(QShowEvent *event) override;
    [[nodiscard]] const LimitImpact *limit() const;
    [[nodiscard]] QString absence() const;
    void follow();
    void showFigures(const LimitImpact &limit);

    Workspace &m_workspace;
    std::string m_policy;
    std::string m_tier;
    Label *m_basis;
    QPushButton *m_suggest;
    Sentence *m_sentence;
    PeakHistogram *m_histogram;
    CellTable *m_table;
    QWidget *m_figures;
    ImpactNotice *m_notice;
};

} // namespace headgate

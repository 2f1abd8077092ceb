// What a comparison has found, in words and cells.
#pragma once

#include "ui/model/impact_analysis.h"
#include "ui/widgets/cell_model.h"

#include <QCoreApplication>

namespace headgate {

class ImpactText {
    Q_DECLARE_TR_FUNCTIONS(ImpactText)

public:
    /// Such as `the last 15 min of real traffic`. The findings must be ready.
    [[nodiscard]] static QString basis(const ImpactFindings &findings);
    /// Why there are no figures; empty if there are. With a `policy`, also where a file of traffic lacks what
    /// that one reads.
    [[nodiscard]] static QString absence(const ImpactFindings &findings, const std::string &policy = {});

    // These three are markup for a `Sentence`.
    [[nodiscard]] static QString ofLimit(const LimitImpact &limit, const PolicyFile &file);
    [[nodiscard]] static QString ofChange(const Comparison &comparison);
    /// Empty unless a changed limit rests on less traffic than its window holds.
    [[nodiscard]] static QString doubtOf(const Comparison &comparison);

    /// The tooltip of a column of today's refusals.
    [[nodiscard]] static QString aboutToday();
    [[nodiscard]] static TableCell keyCell(const KeyImpact &key);
    [[nodiscard]] static TableCell refusalsCell(std::uint64_t count, bool isWatched, bool isStrong);
};

} // namespace headgate

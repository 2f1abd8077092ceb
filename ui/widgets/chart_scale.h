// What the console's charts share: round steps, short numbers, and a view with nothing but its series.
#pragma once

#include <QString>

class QChartView;
class QValueAxis;

namespace headgate {

/// The least of 1, 2, 5, 10, 20… times a power of ten that is at least `value`.
[[nodiscard]] double roundStep(double value);
[[nodiscard]] QString axisText(double value);
/// The axes' own labels are documents that are laid out anew at each change, which stalls a live window. So
/// these axes only scale the series, and the view paints its grid and its labels itself.
void makeBare(QChartView &view, QValueAxis &across, QValueAxis &up);

} // namespace headgate

// How full a client's fullest limit was over time, as a row of small blocks.
#pragma once

#include <QWidget>

namespace headgate {

/// `percents` is as in `ClientSummary::strip`. Where several share a block, it shows the highest.
void drawStrip(QPainter &painter, const QRect &area, const std::vector<int> &percents);

class Strip final : public QWidget {
public:
    Strip() { setFixedHeight(fontMetrics().height()); }
    void setPercents(std::vector<int> percents);

private:
    void paintEvent(QPaintEvent *event) override;

    std::vector<int> m_percents;
};

} // namespace headgate

// The course of a number, small and without axes.
#pragma once

#include "ui/theme/theme.h"

#include <QWidget>

namespace headgate {

class Sparkline final : public QWidget {
public:
    void setValues(std::vector<double> values, Tone tone);

private:
    void paintEvent(QPaintEvent *event) override;

    std::vector<double> m_values;
    Tone m_tone = Tone::Accent;
};

} // namespace headgate

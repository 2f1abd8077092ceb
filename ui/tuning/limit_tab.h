// One limit to drag, and whom each value of it would have refused.
#pragma once

#include "ui/tuning/traffic_analysis.h"
#include "ui/widgets/row_model.h"

#include <QWidget>

class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QPushButton;
class QSlider;

namespace headgate {

class PeakHistogram;

class LimitTab final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(LimitTab)

public:
    explicit LimitTab(Workspace &workspace);

    /// The chosen limit and its value stay, if that limit is among the new ones. Otherwise the one with the
    /// most keys is chosen.
    void setLimits(std::shared_ptr<const StudiedLimits> limits);

private:
    struct Row {
        LimitStudy::KeyResult key;
        std::uint64_t refusedToday = 0;
    };

    void arrange();
    [[nodiscard]] const LimitStudy *study() const;
    [[nodiscard]] std::optional<Count> today() const;
    [[nodiscard]] Count value() const;
    [[nodiscard]] Count suggestion() const;
    void choose(std::optional<Count> kept);
    void showEffect();
    void showSuggestion();
    void putIntoDraft();

    Workspace &m_workspace;
    std::shared_ptr<const StudiedLimits> m_limits;
    LimitStudy::Effect m_today;
    std::size_t m_keyCount = 0;

    QComboBox *m_choice;
    QDoubleSpinBox *m_value;
    QDoubleSpinBox *m_share;
    QSlider *m_slider;
    PeakHistogram *m_histogram;
    QLabel *m_effect;
    QLabel *m_effectToday;
    QLabel *m_drafted;
    QPushButton *m_suggest;
    RowModel<Row> *m_rows;
};

} // namespace headgate

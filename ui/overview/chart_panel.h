// A chart, with a choice of what it shows above it and its legend below.
#pragma once

#include "ui/overview/time_chart.h"

class QComboBox;
class QListWidget;

namespace headgate {

class ChartPanel final : public QWidget {
    Q_OBJECT

public:
    ChartPanel(const QString &objectName, const QString &title);

    /// Each choice is its text and its id. With only one, there is nothing to choose.
    void setChoices(const std::vector<std::pair<QString, QString>> &choices);
    [[nodiscard]] QString choice() const;
    /// A line without a colour gets one, and keeps it for as long as it is shown.
    void setContent(ChartContent content);

Q_SIGNALS:
    void choiceChanged();
    void lineChosen(const QString &name);

private:
    QComboBox *m_choices;
    TimeChart *m_chart;
    QListWidget *m_legend;
};

} // namespace headgate

// Chooses the time range of all pages, with the way back and the way to live.
#pragma once

#include <QWidget>

class QComboBox;
class QPushButton;

namespace headgate {

class Workspace;

class RangePicker final : public QWidget {
    Q_OBJECT

public:
    explicit RangePicker(Workspace &workspace);

private:
    void refresh();
    void askForTimes();

    Workspace &m_workspace;
    QPushButton *m_back;
    QComboBox *m_ranges;
    QPushButton *m_live;
};

} // namespace headgate

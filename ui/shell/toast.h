// Says what was just done, over the foot of the page, and offers to undo it.
#pragma once

#include <QTimer>
#include <QWidget>

#include <functional>

class QPushButton;

namespace headgate {

class Label;

class Toast final : public QWidget {
    Q_OBJECT

public:
    explicit Toast(QWidget *page);

    void tell(const QString &message, const std::function<void()> &undo);

private:
    void place();
    bool eventFilter(QObject *watched, QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

    Label *m_text;
    QPushButton *m_undoButton;
    std::function<void()> m_undo;
    QTimer m_timer;
};

} // namespace headgate

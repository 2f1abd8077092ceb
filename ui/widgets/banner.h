// A strip that shows a problem where the operator is looking, until it is dismissed.
#pragma once

#include <QFrame>

class QLabel;

namespace headgate {

class Banner final : public QFrame {
    Q_OBJECT

public:
    explicit Banner(QWidget *parent = nullptr);
    void showMessage(const QString &text);

private:
    QLabel *m_text;
};

} // namespace headgate

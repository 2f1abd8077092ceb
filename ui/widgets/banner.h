// A strip that shows a problem where the operator is looking.
#pragma once

#include "ui/theme/theme.h"

#include <QWidget>

class QLabel;

namespace headgate {

class Banner final : public QWidget {
    Q_OBJECT

public:
    /// Without a `command`, it has a button that dismisses it.
    explicit Banner(Tone tone = Tone::Refused, QWidget *command = nullptr);
    /// An empty text hides it.
    void showMessage(const QString &text);

private:
    void paintEvent(QPaintEvent *event) override;

    Tone m_tone;
    QLabel *m_text;
};

} // namespace headgate

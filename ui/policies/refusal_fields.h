// The response of a rule that is being made, as the rest of a sentence: a way to refuse, its code and its
// text.
#pragma once

#include "ui/policies/recipes.h"

#include <QWidget>

class QLineEdit;

class QLabel;

namespace headgate {

class SentenceChoice;

class RefusalFields final : public QWidget {
    Q_OBJECT

public:
    RefusalFields();

    /// Emits nothing.
    void offer(const Recipe &recipe);
    /// What comes before the refusal, if anything does.
    void setWait(const QString &text);
    /// An entry for `responses`. Null where the built-in one says the same.
    [[nodiscard]] Node response() const;

Q_SIGNALS:
    void changed();

private:
    void followWay();

    QLabel *m_wait;
    SentenceChoice *m_way;
    QLineEdit *m_code;
    QLineEdit *m_text;
    int m_closeCode = 0;
};

} // namespace headgate

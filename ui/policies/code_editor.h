// A text box with line numbers.
#pragma once

#include <QPlainTextEdit>

namespace headgate {

class CodeEditor final : public QPlainTextEdit {
public:
    CodeEditor();

private:
    void fitGutter();
    void paintGutter();
    bool eventFilter(QObject *watched, QEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;

    QWidget *m_gutter;
};

} // namespace headgate

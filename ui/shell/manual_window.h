// The manual, which is built into the console.
#pragma once

#include <QCoreApplication>
#include <QDialog>

class QListWidget;
class QTextBrowser;

namespace headgate {

/// It deletes itself when it closes.
class ManualWindow final : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(ManualWindow)

public:
    explicit ManualWindow(QWidget *parent);

    /// Such as `console.md#files`, from the top of the manual. A link to the web goes to the browser.
    void showLink(const QUrl &link);

private:
    void listPages();

    QListWidget *m_pages;
    QTextBrowser *m_text;
};

} // namespace headgate

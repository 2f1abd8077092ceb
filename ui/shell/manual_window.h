// The manual, which is built into the console.
#pragma once

#include <QCoreApplication>
#include <QDialog>

class QLineEdit;
class QListWidget;

namespace headgate {

class Label;
class ManualView;

/// It deletes itself when it closes.
class ManualWindow final : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(ManualWindow)

public:
    explicit ManualWindow(QWidget *parent);

    /// Such as `console.md#files`, from the top of the manual. A link to the web goes to the browser.
    void showLink(const QUrl &link);

private:
    struct Place {
        QString page;
        int scrolled = 0;
    };

    void listPages();
    void showPage(const QString &page);
    void goBack();
    int listPagesWith(const QStringList &terms);
    void search(const QString &typed);
    void findNext();

    QListWidget *m_pages;
    ManualView *m_text;
    QLineEdit *m_search;
    Label *m_found;
    QPushButton *m_back;
    QList<Place> m_visited;
};

} // namespace headgate

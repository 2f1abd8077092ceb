// One page of the manual, set from its Markdown.
#pragma once

#include <QRegularExpression>
#include <QTextBrowser>

namespace headgate {

class ManualView final : public QTextBrowser {
public:
    /// Pages are named from the top of the manual, such as `guides/plans.md`.
    [[nodiscard]] static QString markdownOf(const QString &page);

    ManualView();

    [[nodiscard]] const QString &page() const { return m_page; }
    void showPage(const QString &page);
    /// To the top, if no heading has that anchor.
    void scrollToHeading(const QString &anchor);
    /// Marks each place that has `words`, on this page and on those that follow.
    void mark(const QRegularExpression &words);
    /// Selects the next of them. False if the page has no more.
    bool showNext();

private:
    QVariant loadResource(int type, const QUrl &name) override;

    QString m_page;
    QRegularExpression m_marked;
};

} // namespace headgate

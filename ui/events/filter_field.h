// The filter of events: its finished terms as chips, and the one that is being typed, which completes.
#pragma once

#include "core/observe/telemetry/event_report.h"

#include <QWidget>

class QHBoxLayout;
class QLineEdit;
class QStringListModel;

namespace headgate {

class FilterField final : public QWidget {
    Q_OBJECT

public:
    FilterField();

    /// Without the typed term while that has a mistake.
    [[nodiscard]] std::string filter() const;
    /// Of the typed term. Empty if it has none.
    [[nodiscard]] QString mistake() const;

    void setFilter(const QString &text);
    /// It replaces its opposite.
    void addTerm(const QString &term);
    /// The values that are offered. Those that a half-typed term has left are ignored.
    void offer(const std::map<std::string, std::vector<FacetValue>> &facets);

Q_SIGNALS:
    void changed();

private:
    void onTyped();
    void finishTerms();
    void showChips();
    bool eventFilter(QObject *watched, QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

    QStringList m_terms;
    QHBoxLayout *m_chips;
    QLineEdit *m_text;
    QStringListModel *m_offers;
    std::map<std::string, std::vector<FacetValue>> m_facets;
};

} // namespace headgate

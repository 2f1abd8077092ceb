// A panel on a page, with a row for its title and its controls.
#pragma once

#include <QBoxLayout>
#include <QWidget>

namespace headgate {

class Card : public QWidget {
public:
    explicit Card(const QString &name = {});

    [[nodiscard]] QVBoxLayout &body() const { return *m_body; }
    /// A null widget is a gap that stretches.
    void addRow(std::initializer_list<QWidget *> widgets);

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    QVBoxLayout *m_body;
};

} // namespace headgate

// Sets widgets like words: from left to right, in as many lines as they need.
#pragma once

#include <QLayout>

namespace headgate {

class FlowLayout final : public QLayout {
public:
    FlowLayout(QWidget *parent, QSize gap);
    ~FlowLayout() override;

    /// The widgets stay children of the parent.
    void clear();

    void addItem(QLayoutItem *item) override;
    [[nodiscard]] int count() const override { return static_cast<int>(m_items.size()); }
    [[nodiscard]] QLayoutItem *itemAt(int index) const override { return m_items.value(index); }
    QLayoutItem *takeAt(int index) override { return index < count() ? m_items.takeAt(index) : nullptr; }
    [[nodiscard]] Qt::Orientations expandingDirections() const override { return {}; }
    [[nodiscard]] bool hasHeightForWidth() const override { return true; }
    [[nodiscard]] int heightForWidth(int width) const override;
    [[nodiscard]] QSize sizeHint() const override { return minimumSize(); }
    [[nodiscard]] QSize minimumSize() const override;
    void setGeometry(const QRect &rect) override;

private:
    /// One for each item.
    [[nodiscard]] QList<QRect> placesWithin(int width) const;

    QList<QLayoutItem *> m_items;
    QSize m_gap;
};

} // namespace headgate

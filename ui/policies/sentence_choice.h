// A choice that stands in a sentence, and so is only as wide as its word.
#pragma once

#include <QComboBox>

namespace headgate {

class SentenceChoice final : public QComboBox {
public:
    /// Each is a text and its data.
    using Choices = QList<std::pair<QString, QString>>;

    explicit SentenceChoice(const QString &accessibleName);

    /// Emits nothing. An editable one shows `chosen` itself if that is not among them.
    void setChoices(const Choices &choices, const QString &chosen);
    /// The data of the choice, or what was typed.
    [[nodiscard]] QString value() const;

    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override { return sizeHint(); }
    void showPopup() override;

private:
    void wheelEvent(QWheelEvent *event) override;

    Choices m_choices;
};

} // namespace headgate

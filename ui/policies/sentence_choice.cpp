#include "ui/policies/sentence_choice.h"

#include "ui/theme/theme.h"

#include <QAbstractItemView>
#include <QWheelEvent>

namespace headgate {

SentenceChoice::SentenceChoice(const QString &accessibleName)
{
    setAccessibleName(accessibleName);
    setFont(Theme::font(Theme::Size::Body, true));
    setFocusPolicy(Qt::StrongFocus);
    setInsertPolicy(NoInsert);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    connect(this, &QComboBox::currentTextChanged, this, &QWidget::updateGeometry);
}

void SentenceChoice::setChoices(const Choices &choices, const QString &chosen)
{
    const QSignalBlocker quiet(this);
    if (std::exchange(m_choices, choices) != choices) {
        clear();
        for (const auto &[text, data] : choices)
            addItem(text, data);
    } else if (value() == chosen) {
        return;
    }
    setCurrentIndex(findData(chosen));
    if (isEditable())
        setEditText(currentIndex() < 0 ? chosen : itemText(currentIndex()));
    updateGeometry();
}

QString SentenceChoice::value() const
{
    const int index = isEditable() ? findText(currentText().trimmed(), Qt::MatchFixedString) : currentIndex();
    return index < 0 ? currentText().trimmed() : itemData(index).toString();
}

QSize SentenceChoice::sizeHint() const
{
    const int word = std::max(fontMetrics().horizontalAdvance(currentText()),
                              isEditable() ? fontMetrics().horizontalAdvance("minute") : 0);
    return {word + 2 * Space::large + (isEditable() ? Space::small : 2), QComboBox::sizeHint().height()};
}

void SentenceChoice::showPopup()
{
    view()->setMinimumWidth(view()->sizeHintForColumn(0) + Space::large);
    QComboBox::showPopup();
}

/// Scrolling the page must not change the choice that passes under the pointer.
void SentenceChoice::wheelEvent(QWheelEvent *event)
{
    event->ignore();
}

} // namespace headgate

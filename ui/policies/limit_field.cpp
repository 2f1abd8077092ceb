#include "ui/policies/limit_field.h"

#include "ui/model/limit_fields.h"
#include "ui/model/policy_document.h"
#include "ui/policies/policy_text.h"
#include "ui/policies/section_rows.h"
#include "ui/theme/format.h"
#include "ui/theme/theme.h"

#include <QKeyEvent>

namespace headgate {

Node limitTyped(const QString &text)
{
    const QString typed = text.trimmed();
    bool isNumber = false;
    if (const qlonglong number = QLocale().toLongLong(typed, &isNumber); isNumber)
        return Node::ofInteger(number);
    if (typed.compare(PolicyText::limit(unlimited), Qt::CaseInsensitive) == 0)
        return Node::ofText("unlimited");
    return typed.isEmpty() ? Node() : Node::ofText(typed.toStdString());
}

bool isMistakenAt(const PolicyDraft &draft, const QString &field)
{
    return !draft.reading() && shown(draft.reading().error().field) == field;
}

void markIfMistaken(QWidget &input, const PolicyDraft &draft)
{
    QPalette colours;
    if (isMistakenAt(draft, input.objectName())) {
        for (const QPalette::ColorRole role : {QPalette::Text, QPalette::ButtonText})
            colours.setColor(role, Theme::colorOf(Tone::Refused));
    }
    input.setPalette(colours);
}

LimitField::LimitField(PolicyDocument &document) : m_document(document)
{
    setAlignment(Qt::AlignRight);
    setFont(Theme::font(Theme::Size::Body, true));
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    setToolTip(tr("A number, or “%1”. The arrow keys step it.").arg(PolicyText::limit(unlimited)));
    connect(this, &QLineEdit::textChanged, this, [this](const QString &text) {
        m_document.draftLimits({{m_policy, m_tier, limitTyped(text)}}, objectName());
    });
}

QSize LimitField::sizeHint() const
{
    return {fontMetrics().horizontalAdvance("00,000,000") + Space::medium, QLineEdit::sizeHint().height()};
}

const Node &LimitField::drafted() const
{
    const Node &document = m_document.draft().document();
    return m_tier.empty() ? document["policies"][m_policy]["limit"]
                          : document["tiers"][m_tier]["limits"][m_policy];
}

void LimitField::showLimit(const std::string &policy, const std::string &tier)
{
    m_policy = policy;
    m_tier = tier;
    setObjectName(fieldOfLimit(policy, tier));
    setAccessibleName(tier.empty() ? tr("Limit") : tr("Limit of the tier %1").arg(Format::name(tier)));
    const PolicyDraft &draft = m_document.draft();
    setPlaceholderText(tier.empty() ? QString()
                                    : PolicyText::limit(draft.document()["policies"][policy]["limit"]));
    if (!hasFocus() || limitTyped(text()).text != drafted().text) {
        const QSignalBlocker quiet(this);
        setText(PolicyText::limit(drafted()));
    }
    markIfMistaken(*this, draft);
}

void LimitField::focusInEvent(QFocusEvent *event)
{
    // Separators would be in the wrong places after the first key.
    if (const QSignalBlocker quiet(this); drafted().integer())
        setText(shown(drafted().text));
    QLineEdit::focusInEvent(event);
    selectAll();
    m_isJustEntered = event->reason() == Qt::MouseFocusReason;
    Q_EMIT entered();
}

void LimitField::mouseReleaseEvent(QMouseEvent *event)
{
    QLineEdit::mouseReleaseEvent(event);
    if (std::exchange(m_isJustEntered, false) && !hasSelectedText())
        selectAll();
}

void LimitField::focusOutEvent(QFocusEvent *event)
{
    QLineEdit::focusOutEvent(event);
    const QSignalBlocker quiet(this);
    setText(PolicyText::limit(drafted()));
}

void LimitField::keyPressEvent(QKeyEvent *event)
{
    const int direction = event->key() == Qt::Key_Up ? 1 : event->key() == Qt::Key_Down ? -1 : 0;
    const std::optional<Count> value = limitTyped(text().isEmpty() ? placeholderText() : text()).integer();
    if (direction == 0 || !value)
        return QLineEdit::keyPressEvent(event);
    Count step = 1;
    while (step <= (*value - (direction < 0 ? 1 : 0)) / 100)
        step *= 10;
    setText(QString::number(
        std::clamp<Count>(std::min(*value, highestLimit) + direction * step, 0, highestLimit)));
    selectAll();
}

} // namespace headgate

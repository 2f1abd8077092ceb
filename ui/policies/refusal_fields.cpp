#include "ui/policies/refusal_fields.h"

#include "core/config/policy/policy_reach.h"
#include "core/config/policy/response_reader.h"
#include "ui/policies/limit_field.h"
#include "ui/policies/sentence_choice.h"
#include "ui/widgets/controls.h"

#include <QLineEdit>

namespace headgate {

RefusalFields::RefusalFields()
    : m_wait(new QLabel), m_way(new SentenceChoice(tr("Response"))), m_code(new QLineEdit),
      m_text(new QLineEdit)
{
    m_way->setObjectName("rule:way");
    m_code->setObjectName("rule:code");
    m_code->setAccessibleName(tr("Code"));
    m_code->setFont(Theme::font(Theme::Size::Body, true));
    m_code->setFixedWidth(m_code->fontMetrics().horizontalAdvance("00000") + Space::large);
    m_text->setObjectName("rule:text");
    m_wait->setTextFormat(Qt::PlainText);
    m_wait->hide();
    m_text->setAccessibleName(tr("What the client is told"));
    m_text->setPlaceholderText(builtInResponses()["limited"]["body"]["message"].text.c_str());
    QHBoxLayout *row = rowOf({new QLabel(tr("Beyond that,")), m_wait, m_way, m_code, m_text, nullptr});
    row->setSpacing(Space::radius);
    row->setStretch(4, 100);
    setLayout(row);
    connect(m_way, &QComboBox::activated, this, [this] {
        followWay();
        Q_EMIT changed();
    });
    for (const QLineEdit *field : {m_code, m_text})
        connect(field, &QLineEdit::textChanged, this, &RefusalFields::changed);
}

void RefusalFields::setWait(const QString &text)
{
    m_wait->setText(text);
    m_wait->setHidden(text.isEmpty());
}

void RefusalFields::offer(const Recipe &recipe)
{
    m_closeCode = recipe.closeCode;
    SentenceChoice::Choices ways;
    if (!recipe.ownRefusal.isEmpty())
        ways.append({recipe.ownRefusal, "own"});
    if (m_closeCode != 0)
        ways.append({tr("close the socket with"), "close"});
    if (recipe.ownRefusal.isEmpty())
        ways.append(recipe.reach.what == Limited::Messages
                        ? std::pair(tr("stay open and reply with"), "reply")
                        : std::pair(tr("refuse with"), "status"));
    ways.append({tr("drop it silently"), "drop"});
    m_way->setChoices(ways, ways.front().second);
    followWay();
}

void RefusalFields::followWay()
{
    const QSignalBlocker quiet(m_code);
    m_code->setText(QString::number(m_way->value() == "status" ? 429 : m_closeCode));
    m_code->setVisible(m_way->value() != "drop" && m_way->value() != "own");
    m_text->setVisible(m_way->value() != "drop");
}

Node RefusalFields::response() const
{
    const QString way = m_way->value();
    const Node typed = limitTyped(m_code->text());
    const Node code = typed.kind == Node::Kind::Null ? Node::ofText("") : typed;
    const Node text =
        Node::ofText((m_text->text().isEmpty() ? m_text->placeholderText() : m_text->text()).toStdString());
    if (way == "drop")
        return Node::ofMap({{"drop", Node::ofBoolean(true)}});
    if (way == "close")
        return Node::ofMap({{"close", Node::ofMap({{"code", code}, {"reason", text}})}});
    if (way == "reply") {
        const Node error = Node::ofMap({{"code", code}, {"message", text}});
        const Node body = Node::ofMap({{"error", error}, {"id", Node::ofText("${message:id}")}});
        return Node::ofMap({{"reply", Node::ofMap({{"code", code}, {"body", body}})}});
    }
    if ((way == "own" || code.text == "429") && m_text->text().isEmpty())
        return {};
    Node body = builtInResponses()["limited"]["body"];
    body.set("message", text);
    return way == "own" ? Node::ofMap({{"body", body}}) : Node::ofMap({{"status", code}, {"body", body}});
}

} // namespace headgate

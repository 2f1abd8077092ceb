#include "ui/overview/key_action_dialog.h"

#include "ui/theme/theme.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>

namespace headgate {

KeyActionDialog::KeyActionDialog(KeyAction action, const QString &question, const Node &policy,
                                 QWidget *parent)
    : QDialog(parent), m_action(std::move(action)), m_duration(new QComboBox)
{
    setWindowTitle(tr("Key Action"));
    setMinimumWidth(420);
    auto *form = new QFormLayout(this);
    QLabel *text = Theme::plainLabel("question");
    text->setText(question);
    text->setWordWrap(true);
    form->addRow(text);

    if (m_action.kind == KeyAction::Kind::Override) {
        m_limit = new QDoubleSpinBox; // A QSpinBox ends at two thousand million.
        m_limit->setObjectName("limit");
        m_limit->setDecimals(0);
        m_limit->setMaximum(highestLimit);
        m_limit->setValue(static_cast<double>(m_action.amount.value_or(0)));
        form->addRow(tr("&Limit:"), m_limit);
    } else if (m_action.kind == KeyAction::Kind::Tier) {
        m_tier = new QComboBox;
        m_tier->setObjectName("tier");
        for (const Node &tier : policy["tiers"].children)
            m_tier->addItem(shown(tier.name));
        m_tier->setCurrentText(shown(m_action.text));
        form->addRow(tr("&Tier:"), m_tier);
    }
    m_duration->setObjectName("duration");
    m_duration->addItem(tr("10 minutes"), 600);
    m_duration->addItem(tr("An hour"), 3600);
    m_duration->addItem(tr("A day"), 86400);
    m_duration->addItem(tr("A week"), 604800);
    m_duration->addItem(tr("Good: put it in the policy"));
    m_duration->setCurrentIndex(m_tier ? m_duration->count() - 1 : 1);
    form->addRow(tr("&For:"), m_duration);

    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

KeyAction KeyActionDialog::action() const
{
    KeyAction action = m_action;
    if (m_limit)
        action.amount = static_cast<Count>(m_limit->value());
    if (m_tier)
        action.text = m_tier->currentText().toStdString();
    if (m_duration->currentData().isValid())
        action.duration = std::chrono::seconds(m_duration->currentData().toInt());
    return action;
}

} // namespace headgate

#include "ui/clients/action_dialog.h"

#include "core/base/text.h"
#include "core/manage/control/author.h"
#include "ui/clients/action_text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLineEdit>

namespace headgate {

using Kind = KeyAction::Kind;

ActionDialog::ActionDialog(KeyAction action, std::vector<ClientLimit> limits, const PolicyFile &file,
                           QString aboutPermanent, QWidget *parent)
    : QDialog(parent), m_action(std::move(action)), m_limits(std::move(limits)), m_file(file),
      m_form(new QFormLayout), m_title(Label::heading({}, Theme::Size::Large)),
      m_aboutPermanent(std::move(aboutPermanent)), m_permanence(paragraph("permanence")),
      m_mistake(mistakeLabel("actionMistake"))
{
    setObjectName("actionDialog");
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_confirm = buttons->addButton(QString(), QDialogButtonBox::AcceptRole);
    m_confirm->setObjectName("confirmAction");
    setLook(*m_confirm, m_action.kind == Kind::Block || m_action.kind == Kind::Reset ? ButtonLook::Danger
                                                                                     : ButtonLook::Primary);
    connect(buttons, &QDialogButtonBox::accepted, this, &ActionDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    if (m_action.kind <= Kind::Override)
        addLimits();
    else if (m_action.kind == Kind::Tier)
        addTiers();
    else if (isAboutAddress())
        addRanges();
    if (m_action.kind != Kind::Reset && m_action.kind != Kind::Label)
        addDurations();
    if (m_action.kind == Kind::Label)
        (m_label = addText("label", tr("&Label"), tr("Leave it empty for none")))
            ->setText(shown(m_action.text));
    else
        m_reason = addText("reason", tr("&Reason"), tr("For whoever reads the events later"));

    const Policy *policy = file.policyNamed(m_action.policy);
    if (m_action.kind == Kind::Override && file.tiers.size() > 1 && policy && countsByTenant(*policy, file)) {
        QPushButton *tier = button(
            "changeTierInstead", tr("Change its tier instead…"),
            [this] {
                reject();
                Q_EMIT tierWanted();
            },
            ButtonLook::Link);
        buttons->addButton(tier, QDialogButtonBox::ResetRole);
        tier->setAutoDefault(false);
    }

    QString effect = ActionText::effect(m_action, isAboutAddress());
    if (m_action.kind == Kind::Block && !isAboutAddress() &&
        file.document["shadow"].boolean().value_or(false))
        effect += ' ' + tr("The gateway is only watching, so this refuses nothing until it enforces.");
    QVBoxLayout *column = columnIn(this);
    column->setContentsMargins(Space::large, Space::large, Space::large, Space::large);
    column->addWidget(m_title);
    column->addWidget(paragraph("effect", effect));
    column->addLayout(m_form);
    column->addWidget(m_permanence);
    column->addWidget(m_mistake, 1);
    column->addWidget(buttons);
    setMinimumWidth(fontMetrics().averageCharWidth() * 72);
    m_confirm->setDefault(true);
    (m_amount ? m_amount : m_form->itemAt(0, QFormLayout::FieldRole)->widget())->setFocus();
    if (m_amount)
        m_amount->selectAll();
    for (const QComboBox *choice : findChildren<QComboBox *>())
        connect(choice, &QComboBox::currentTextChanged, this, &ActionDialog::follow);
    follow();
}

bool ActionDialog::isAboutAddress() const
{
    return (m_action.kind == Kind::Block || m_action.kind == Kind::Exempt) && m_action.policy.empty();
}

QComboBox *ActionDialog::addChoice(const QString &name, const QString &caption)
{
    auto *choice = new QComboBox;
    choice->setObjectName(name);
    choice->setInsertPolicy(QComboBox::NoInsert);
    m_form->addRow(caption, choice);
    return choice;
}

QLineEdit *ActionDialog::addText(const QString &name, const QString &caption, const QString &hint)
{
    auto *field = new QLineEdit;
    field->setObjectName(name);
    field->setPlaceholderText(hint);
    field->setMaxLength(Author::longestText);
    m_form->addRow(caption, field);
    return field;
}

void ActionDialog::addLimits()
{
    m_limit = addChoice("policy", tr("&Limit"));
    for (const ClientLimit &limit : m_limits)
        m_limit->addItem(limit.limit ? tr("%1, now %2")
                                           .arg(Format::name(limit.policy),
                                                Format::perWindow(counted(*limit.limit), limit.window))
                                     : tr("%1, now unlimited").arg(Format::name(limit.policy)));
    const auto first = std::ranges::find(m_limits, m_action.policy, &ClientLimit::policy);
    m_limit->setCurrentIndex(first == m_limits.end() ? 0 : static_cast<int>(first - m_limits.begin()));
    if (m_action.kind == Kind::Reset)
        return;
    m_amount = new QDoubleSpinBox;
    m_amount->setObjectName("amount");
    m_amount->setDecimals(0);
    m_amount->setMaximum(highestLimit);
    m_amount->setGroupSeparatorShown(true);
    m_form->addRow(tr("&New value"), m_amount);
    const auto offerDouble = [this] {
        const ClientLimit &limit = m_limits.at(m_limit->currentIndex());
        m_amount->setSuffix(Format::perWindow({}, limit.window));
        m_amount->setValue(
            2 * static_cast<double>(std::max<Count>(limit.limit.value_or(limit.used.value_or(0)), 1)));
    };
    connect(m_limit, &QComboBox::currentIndexChanged, this, offerDouble);
    offerDouble();
}

void ActionDialog::addRanges()
{
    m_range = addChoice("range", tr("&Address or range"));
    m_range->setEditable(true);
    m_range->setCompleter(nullptr);
    m_range->lineEdit()->setPlaceholderText("203.0.113.0/24");
    const Result<AddressRange> own = AddressRange::parse(m_action.key);
    if (!own)
        return;
    m_range->addItem(shown(m_action.key));
    const int hidden = own->first().isV4() ? 96 : 0;
    for (const int bits : own->first().isV4() ? std::array{24, 16} : std::array{48, 32}) {
        if (bits + hidden < own->bits())
            m_range->addItem(shown(concat(own->first().masked(bits + hidden).text(), '/', bits)));
    }
}

void ActionDialog::addTiers()
{
    m_tier = addChoice("tier", tr("&Tier"));
    for (const Tier &tier : m_file.tiers)
        m_tier->addItem(shown(tier.name));
    m_tier->setCurrentText(shown(m_action.text));
}

void ActionDialog::addDurations()
{
    m_duration = addChoice("duration", tr("&For"));
    m_duration->setEditable(true);
    m_duration->setCompleter(nullptr);
    m_duration->setToolTip(tr("Choose one, or type any other, such as 90m or 3d."));
    for (const auto &[text, length] : {std::pair(tr("10 minutes"), "10m"),
                                       {tr("1 hour"), "1h"},
                                       {tr("1 day"), "1d"},
                                       {tr("1 week"), "7d"},
                                       {tr("Ever, as part of the policy"), ""}})
        m_duration->addItem(text, length);
    m_duration->setCurrentIndex(m_tier ? m_duration->count() - 1 : 1);
}

KeyAction ActionDialog::action() const
{
    const auto textOf = [](const QString &text) { return text.trimmed().toStdString(); };
    KeyAction action = m_action;
    if (m_limit) {
        action.policy = m_limits.at(m_limit->currentIndex()).policy;
        action.key = m_limits.at(m_limit->currentIndex()).key;
    }
    if (m_amount)
        action.amount = static_cast<Count>(m_amount->value());
    if (m_range)
        action.key = textOf(m_range->currentText());
    if (m_tier || m_label)
        action.text = textOf(m_tier ? m_tier->currentText() : m_label->text());
    if (m_reason)
        action.reason = textOf(m_reason->text());
    if (m_duration) {
        // What cannot be read is zero, and never for good.
        const int listed = m_duration->findText(m_duration->currentText());
        const std::string length =
            textOf(listed < 0 ? m_duration->currentText() : m_duration->itemData(listed).toString());
        if (listed < 0 || !length.empty())
            action.duration = parseDuration(length).value_or(0s);
    }
    return action;
}

QString ActionDialog::mistake() const
{
    const KeyAction wanted = action();
    if (wanted.duration && *wanted.duration < 1s)
        return tr("Give a time of a second or more, such as 90m or 3d.");
    if (const Result<AddressRange> range = AddressRange::parse(wanted.key); m_range && !range)
        return Format::foreign(range.error().message);
    const Status checked = checkKeyAction(wanted, m_file);
    return checked ? QString() : Format::foreign(checked.error().message);
}

void ActionDialog::follow()
{
    const QString title = ActionText::command(action());
    setWindowTitle(title);
    m_title->setText(title);
    m_confirm->setText(Format::literal(title));
    m_confirm->setEnabled(mistake().isEmpty());
    m_permanence->setText(m_duration && !action().duration ? m_aboutPermanent : QString());
    m_permanence->setVisible(!m_permanence->text().isEmpty());
    resize(width(), std::max(height(), heightForWidth(width())));
    m_mistake->setText(action().key.empty() ? QString() : mistake());
}

void ActionDialog::accept()
{
    if (m_amount)
        m_amount->interpretText();
    follow();
    if (!m_confirm->isEnabled())
        return;
    QDialog::accept();
    Q_EMIT confirmed(action());
}

} // namespace headgate

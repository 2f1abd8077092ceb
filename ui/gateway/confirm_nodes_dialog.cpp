#include "ui/gateway/confirm_nodes_dialog.h"

#include "ui/model/fleet.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>

namespace headgate {

ConfirmNodesDialog::ConfirmNodesDialog(Fleet &fleet, QWidget *parent)
    : QDialog(parent), m_fleet(fleet), m_token(new QLineEdit), m_problem(paragraph("nodeProblem"))
{
    constexpr std::size_t maxAtOnce = 12;
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Include Nodes"));
    auto *form = new QFormLayout;
    for (const Fleet::Member &member : fleet.members()) {
        if (member.state == Fleet::Member::State::Answering || m_rows.size() == maxAtOnce)
            continue;
        const QString name = Format::name(member.node.name);
        const Row &row = m_rows.emplace_back(
            Row{member.key(), new QCheckBox(Format::literal(name)),
                new QLineEdit(Format::foreign(member.url.empty() ? member.node.adminUrl : member.url))});
        row.isChosen->setObjectName("include:" + name);
        row.isChosen->setChecked(!row.url->text().isEmpty());
        row.url->setObjectName("url:" + name);
        row.url->setAccessibleName(tr("Admin URL of %1").arg(name));
        row.url->setPlaceholderText(tr("It runs without an admin API"));
        row.url->setCursorPosition(0);
        form->addRow(row.isChosen, row.url);
    }
    m_token->setObjectName("nodeToken");
    m_token->setEchoMode(QLineEdit::Password);
    m_token->setPlaceholderText(fleet.hasOwnToken() ? tr("The same as for this gateway")
                                                    : tr("Their admin token"));
    form->addRow(tr("&Token"), m_token);

    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton *confirm =
        buttons->addButton(tr("Send the token and include them"), QDialogButtonBox::AcceptRole);
    confirm->setObjectName("confirmNodes");
    setLook(*confirm, ButtonLook::Primary);
    connect(buttons, &QDialogButtonBox::accepted, this, &ConfirmNodesDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    m_problem->setMinimumHeight(2 * fontMetrics().height());
    QVBoxLayout *column = columnIn(this);
    column->setContentsMargins(Space::large, Space::large, Space::large, Space::large);
    column->addWidget(Label::heading(tr("Include these nodes"), Theme::Size::Large));
    column->addWidget(
        paragraph({}, tr("Each has stated its address in Redis, and the console will send the admin token "
                         "there. Check that the "
                         "addresses are yours, and change any that this machine reaches in another way.")));
    column->addLayout(form);
    column->addWidget(m_problem, 1);
    column->addWidget(buttons);
    setMinimumWidth(fontMetrics().averageCharWidth() * 85);
}

void ConfirmNodesDialog::accept()
{
    for (const Row &row : m_rows) {
        if (!row.isChosen->isChecked())
            continue;
        if (const Status confirmed = m_fleet.confirm(row.key, row.url->text().trimmed().toStdString(),
                                                     m_token->text().toStdString());
            !confirmed)
            return m_problem->setText(row.url->accessibleName() + ": " +
                                      Format::foreign(confirmed.error().message));
    }
    QDialog::accept();
}

} // namespace headgate

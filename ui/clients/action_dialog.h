// Asks for the particulars of an action on a client: how much, for how long, and why.
#pragma once

#include "core/limits/actions/model/key_action.h"
#include "core/observe/telemetry/client_report.h"

#include <QDialog>

class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QLabel;
class QLineEdit;

namespace headgate {

class Label;

class ActionDialog final : public QDialog {
    Q_OBJECT

public:
    /// An override or a reset is of one of `limits`, at first of the one with the policy of `action`.
    /// `aboutPermanent` shows while no duration is chosen.
    ActionDialog(KeyAction action, std::vector<ClientLimit> limits, const PolicyFile &file,
                 QString aboutPermanent, QWidget *parent);

    void accept() override;

Q_SIGNALS:
    void confirmed(const headgate::KeyAction &action);
    /// In place of an override for a tenant.
    void tierWanted();

private:
    [[nodiscard]] bool isAboutAddress() const;
    QComboBox *addChoice(const QString &name, const QString &caption);
    QLineEdit *addText(const QString &name, const QString &caption, const QString &hint);
    void addLimits();
    void addRanges();
    void addTiers();
    void addDurations();
    [[nodiscard]] KeyAction action() const;
    [[nodiscard]] QString mistake() const;
    void follow();

    KeyAction m_action;
    std::vector<ClientLimit> m_limits;
    const PolicyFile &m_file;
    QFormLayout *m_form;
    Label *m_title;
    QString m_aboutPermanent;
    QLabel *m_permanence;
    QLabel *m_mistake;
    QPushButton *m_confirm = nullptr;
    QComboBox *m_limit = nullptr;
    QDoubleSpinBox *m_amount = nullptr; ///< A QSpinBox ends at two thousand million.
    QComboBox *m_range = nullptr;
    QComboBox *m_tier = nullptr;
    QComboBox *m_duration = nullptr;
    QLineEdit *m_label = nullptr;
    QLineEdit *m_reason = nullptr;
};

} // namespace headgate

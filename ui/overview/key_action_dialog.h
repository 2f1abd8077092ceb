// Asks what a key action needs: for how long, and a limit or a tier.
#pragma once

#include "core/limits/actions/model/key_action.h"

#include <QDialog>

class QComboBox;
class QDoubleSpinBox;

namespace headgate {

class KeyActionDialog final : public QDialog {
    Q_OBJECT

public:
    KeyActionDialog(KeyAction action, const QString &question, const Node &policy, QWidget *parent);

    /// It has no `duration` if it is for good.
    [[nodiscard]] KeyAction action() const;

private:
    KeyAction m_action;
    QDoubleSpinBox *m_limit = nullptr;
    QComboBox *m_tier = nullptr;
    QComboBox *m_duration;
};

} // namespace headgate

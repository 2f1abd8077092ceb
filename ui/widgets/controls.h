// Small parts that pages and dialogs share.
#pragma once

#include "ui/theme/theme.h"

#include <QLabel>
#include <QPushButton>

namespace headgate {

[[nodiscard]] inline QString counted(std::uint64_t number)
{
    return QLocale().toString(qulonglong(number));
}

/// A label that wraps, and shows its text as it is.
[[nodiscard]] inline QLabel *paragraph(const QString &name, const QString &text = {})
{
    QLabel *label = Theme::plainLabel(name);
    label->setWordWrap(true);
    label->setText(text);
    return label;
}

[[nodiscard]] inline QPushButton *button(const QString &name, const QString &text,
                                         const std::function<void()> &onClick)
{
    auto *made = new QPushButton(text);
    made->setObjectName(name);
    QObject::connect(made, &QPushButton::clicked, made, onClick);
    return made;
}

} // namespace headgate

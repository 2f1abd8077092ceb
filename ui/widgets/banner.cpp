#include "ui/widgets/banner.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QStyle>
#include <QToolButton>

namespace headgate {

Banner::Banner(QWidget *parent) : QFrame(parent), m_text(new QLabel)
{
    setObjectName("banner");
    setStyleSheet(
        "#banner { background: rgba(218, 68, 83, 45); border: 1px solid #da4453; border-radius: 4px; }");

    auto *icon = new QLabel;
    icon->setPixmap(style()->standardIcon(QStyle::SP_MessageBoxWarning).pixmap(20));
    m_text->setObjectName("bannerText");
    m_text->setTextFormat(Qt::PlainText);
    m_text->setWordWrap(true);
    m_text->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto *dismiss = new QToolButton;
    dismiss->setText(tr("Dismiss"));
    connect(dismiss, &QToolButton::clicked, this, &QWidget::hide);

    auto *layout = new QHBoxLayout(this);
    layout->addWidget(icon);
    layout->addWidget(m_text, 1);
    layout->addWidget(dismiss);
    hide();
}

void Banner::showMessage(const QString &text)
{
    m_text->setText(text);
    show();
}

} // namespace headgate

#include "ui/widgets/sentence.h"

#include "ui/theme/format.h"

#include <QContextMenuEvent>

namespace headgate {
namespace {

/// A link is a letter for the kind, and the name in hexadecimal.
ClientId clientOf(const QString &link)
{
    return {link.startsWith('t') ? ClientKind::Tenant : ClientKind::Address,
            QByteArray::fromHex(link.mid(1).toLatin1()).toStdString()};
}

} // namespace

Sentence::Sentence(const QString &name, Navigator &navigator) : m_navigator(navigator)
{
    setObjectName(name);
    setTextFormat(Qt::RichText);
    setWordWrap(true);
    setMinimumWidth(1);
    setTextInteractionFlags(Qt::TextBrowserInteraction);
    connect(this, &QLabel::linkHovered, this, [this](const QString &link) { m_hoveredLink = link; });
    connect(this, &QLabel::linkActivated, this,
            [this](const QString &link) { Q_EMIT m_navigator.clientRequested(clientOf(link)); });
}

QString Sentence::plain(std::string_view text)
{
    return Format::foreign(text, 200).toHtmlEscaped();
}

QString Sentence::strong(std::string_view name)
{
    return "<span style='font-weight:600'>" + Format::name(name).toHtmlEscaped() + "</span>";
}

QString Sentence::link(const ClientId &client)
{
    return QString("<a href='%1%2' style='text-decoration:none'>%3</a>")
        .arg(client.kind == ClientKind::Tenant ? "t" : "a",
             QString::fromLatin1(QByteArray::fromStdString(client.name).toHex()), strong(client.name));
}

/// A label gives its links their colour when it gets its text.
void Sentence::changeEvent(QEvent *event)
{
    QLabel::changeEvent(event);
    if (event->type() != QEvent::PaletteChange)
        return;
    const QString markup = text();
    clear();
    setText(markup);
}

void Sentence::contextMenuEvent(QContextMenuEvent *event)
{
    if (m_hoveredLink.isEmpty())
        return QLabel::contextMenuEvent(event);
    Q_EMIT m_navigator.clientMenuRequested(clientOf(m_hoveredLink), event->globalPos());
}

} // namespace headgate

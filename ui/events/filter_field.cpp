#include "ui/events/filter_field.h"

#include "core/observe/telemetry/event_filter.h"
#include "ui/widgets/controls.h"

#include <QCompleter>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPainter>
#include <QStringListModel>

namespace headgate {

FilterField::FilterField() : m_chips(rowOf({})), m_text(new QLineEdit), m_offers(new QStringListModel(this))
{
    m_text->setObjectName("eventFilter");
    m_text->setAccessibleName(tr("Filter events"));
    m_text->setPlaceholderText(tr("Filter, such as code:4004 tenant:acme -policy:login"));
    m_text->setFrame(false);
    m_text->setMaxLength(2000);
    m_text->setMinimumWidth(fontMetrics().averageCharWidth() * 20);
    m_text->setCompleter(new QCompleter(m_offers, this));
    m_text->completer()->setCaseSensitivity(Qt::CaseInsensitive);
    m_text->installEventFilter(this);
    makeFindTarget(*m_text);
    setFocusProxy(m_text);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    m_chips->setSpacing(Space::tiny);
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins(Space::radius, 0, Space::radius, 0);
    row->setSpacing(Space::tiny);
    row->addLayout(m_chips);
    row->addWidget(m_text, 1);

    connect(m_text, &QLineEdit::textEdited, this, &FilterField::onTyped);
    connect(m_text, &QLineEdit::returnPressed, this, &FilterField::finishTerms);
    connect(
        m_text->completer(), qOverload<const QString &>(&QCompleter::activated), this,
        [this](const QString &choice) {
            m_text->setText(choice);
            if (!choice.endsWith(':'))
                return finishTerms();
            onTyped();
            m_text->completer()->setCompletionPrefix(choice);
            m_text->completer()->complete();
        },
        Qt::QueuedConnection);
}

QString FilterField::mistake() const
{
    const Result<EventFilter> typed = EventFilter::parse(m_text->text().toStdString());
    const std::optional<Error> error = typed ? typed->mistake() : typed.error();
    return error ? Format::foreign(error->message) : QString();
}

std::string FilterField::filter() const
{
    return (m_terms + QStringList(mistake().isEmpty() ? m_text->text() : QString()))
        .join(' ')
        .trimmed()
        .toStdString();
}

void FilterField::setFilter(const QString &text)
{
    m_terms.clear();
    m_text->setText(text);
    finishTerms();
}

void FilterField::addTerm(const QString &term)
{
    m_terms.removeAll(term);
    m_terms.removeAll(term.startsWith('-') ? term.mid(1) : '-' + term);
    m_terms += term;
    showChips();
}

void FilterField::offer(const std::map<std::string, std::vector<FacetValue>> &facets)
{
    if (m_text->text().isEmpty())
        m_facets = facets;
}

void FilterField::onTyped()
{
    const QString text = m_text->text();
    if (text.endsWith(' ') && m_text->cursorPosition() == text.size() && mistake().isEmpty())
        return finishTerms();
    const QString sign = text.startsWith('-') ? "-" : "";
    QStringList offers;
    if (text.contains(':')) {
        const std::string field = text.section(':', 0, 0).mid(sign.size()).toLower().toStdString();
        for (const FacetValue &seen : m_facets[field])
            offers += sign + shown(EventFilter::term(field, seen.value));
        for (const std::string &choice : EventFilter::choicesOf(field))
            offers += sign + shown(EventFilter::term(field, choice));
        offers.removeDuplicates();
    } else {
        for (const std::string &field : EventFilter::fieldNames())
            offers += sign + shown(field) + ':';
    }
    if (offers != m_offers->stringList())
        m_offers->setStringList(offers);
    update();
    Q_EMIT changed();
}

void FilterField::finishTerms()
{
    if (mistake().isEmpty()) {
        const EventFilter typed = *EventFilter::parse(m_text->text().toStdString());
        for (const EventFilter::Term &term : typed.terms())
            m_terms += shown(term.written);
        m_terms.removeDuplicates();
        m_text->clear();
    }
    showChips();
}

void FilterField::showChips()
{
    while (const QLayoutItem *item = m_chips->takeAt(0)) {
        item->widget()->hide();
        item->widget()->setObjectName({});
        item->widget()->deleteLater();
        delete item;
    }
    for (const QString &term : std::as_const(m_terms)) {
        const QString text = Format::name(term.toStdString());
        QPushButton *chip = button(
            "term:" + term, Format::literal(text) + "  ×",
            [this, term] {
                m_terms.removeAll(term);
                m_text->setFocus();
                showChips();
            },
            ButtonLook::Chip);
        chip->setFont(Theme::font(Theme::Size::Small, true));
        chip->setAccessibleName(tr("Remove %1 from the filter").arg(text));
        chip->setMinimumWidth(Space::large);
        m_chips->addWidget(chip);
    }
    update();
    Q_EMIT changed();
}

bool FilterField::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() == QEvent::FocusIn || event->type() == QEvent::FocusOut)
        update();
    const bool takesBack = event->type() == QEvent::KeyPress &&
                           static_cast<QKeyEvent *>(event)->key() == Qt::Key_Backspace &&
                           m_text->text().isEmpty() && !m_terms.isEmpty();
    if (takesBack) {
        m_text->setText(m_terms.takeLast());
        showChips();
    }
    return takesBack;
}

void FilterField::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    drawBox(painter, rect(), Theme::colorOf(Theme::Surface::Card),
            !mistake().isEmpty() ? Theme::colorOf(Tone::Refused)
            : m_text->hasFocus() ? Theme::colorOf(Tone::Accent)
                                 : Theme::colorOf(Theme::Surface::Line));
}

} // namespace headgate

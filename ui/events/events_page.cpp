#include "ui/events/events_page.h"

#include "core/config/document/record.h"
#include "ui/events/event_detail.h"
#include "ui/events/event_export.h"
#include "ui/events/event_model.h"
#include "ui/events/event_text.h"
#include "ui/model/workspace.h"
#include "ui/theme/theme.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPointer>
#include <QPushButton>
#include <QScrollBar>
#include <QShortcut>
#include <QSplitter>
#include <QTableView>
#include <QTimer>

namespace headgate {

EventsPage::EventsPage(Workspace &workspace)
    : m_workspace(workspace), m_model(new EventModel(this)),
      m_table(Theme::table("events", tr("Events"), m_model, {13, 6, 14, 17, 13, 24, 14, 7})),
      m_filterText(new QLineEdit), m_typingPause(new QTimer(this)), m_pause(new QPushButton(tr("Pa&use"))),
      m_follow(new QCheckBox(tr("Follo&w"))), m_problem(Theme::plainLabel("filterProblem")),
      m_counts(new QLabel)
{
    m_counts->setObjectName("eventCounts");
    m_counts->setWordWrap(true);
    m_counts->setTextFormat(Qt::RichText);
    m_counts->setTextInteractionFlags(Qt::LinksAccessibleByMouse | Qt::LinksAccessibleByKeyboard);
    m_problem->hide();
    auto *detail = new EventDetail;
    auto *splitter = new QSplitter(Qt::Vertical);
    splitter->setObjectName("eventsSplitter");
    splitter->addWidget(m_table);
    splitter->addWidget(detail);
    splitter->setSizes({4000, 1100});

    auto *layout = new QVBoxLayout(this);
    layout->addLayout(makeControls());
    layout->addWidget(m_problem);
    layout->addWidget(m_counts);
    layout->addWidget(splitter, 1);

    connect(&workspace.control().monitoring(), &Monitoring::activityReported, this, &EventsPage::add);
    connect(&workspace.control().monitoring(), &Monitoring::statusChanged, this, [this] {
        if (m_model->rowCount() == 0)
            reload();
    });
    connect(&workspace.gateway(), &GatewaySession::linkChanged, this, [this] {
        if (m_workspace.gateway().link()->isUp)
            reload();
    });
    connect(m_counts, &QLabel::linkActivated, this, &EventsPage::setFilter);
    connect(m_table->selectionModel(), &QItemSelectionModel::selectionChanged, detail,
            [this, detail](const QItemSelection &chosen) {
                if (chosen.isEmpty())
                    return;
                m_follow->setChecked(false);
                detail->setEvent(m_model->at(chosen.front().top()));
            });
    connect(m_table, &QTableView::activated, this, [this](const QModelIndex &index) {
        if (const Event &event = m_model->at(index.row()); !event.policy.empty())
            Q_EMIT policyRequested(shown(event.policy));
    });
    connect(detail, &EventDetail::policyRequested, this, &EventsPage::policyRequested);
    connect(detail, &EventDetail::routeRequested, this, &EventsPage::routeRequested);
    showCounts();
    reload();
}

QLayout *EventsPage::makeControls()
{
    m_filterText->setObjectName("eventFilter");
    m_filterText->setAccessibleName(tr("Filter events"));
    m_filterText->setPlaceholderText(tr("Filter, such as code:4004 tenant:acme -policy:login"));
    m_filterText->setClearButtonEnabled(true);
    m_typingPause->setSingleShot(true);
    m_typingPause->setInterval(200ms);
    m_pause->setObjectName("pauseEvents");
    m_pause->setCheckable(true);
    m_follow->setChecked(true);
    auto *exportButton = new QPushButton(tr("E&xport…"));
    exportButton->setObjectName("exportEvents");

    connect(m_filterText, &QLineEdit::textEdited, m_typingPause, qOverload<>(&QTimer::start));
    connect(m_typingPause, &QTimer::timeout, this, &EventsPage::reload);
    connect(m_pause, &QPushButton::toggled, this, [this](bool isPaused) {
        if (!isPaused)
            reload();
    });
    connect(m_follow, &QCheckBox::clicked, m_table, &QTableView::scrollToTop);
    connect(exportButton, &QPushButton::clicked, this, &EventsPage::exportToFile);
    connect(new QShortcut(QKeySequence::Find, this), &QShortcut::activated, m_filterText,
            qOverload<>(&QWidget::setFocus));

    auto *controls = new QHBoxLayout;
    controls->addWidget(m_filterText, 1);
    controls->addWidget(m_follow);
    controls->addWidget(m_pause);
    controls->addWidget(exportButton);
    return controls;
}

void EventsPage::setFilter(const QString &text)
{
    m_filterText->setText(text);
    reload();
}

void EventsPage::reload()
{
    constexpr std::size_t restoredEvents = 2000;
    const std::string text = m_filterText->text().toStdString();
    const Result<EventFilter> filter = EventFilter::parse(text);
    m_problem->setVisible(!filter);
    if (!filter)
        return m_problem->setText(shown(filter.error().message));
    m_filter = *filter;
    m_duringReload.emplace();
    m_workspace.control().monitoring().listEvents(
        {text, restoredEvents},
        [self = QPointer(this), number = ++m_reloads](const Result<std::vector<Event>> &events) {
            if (!self || number != self->m_reloads)
                return;
            self->m_model->clear();
            if (events)
                self->m_model->add({events->rbegin(), events->rend()});
            self->m_model->add(*std::exchange(self->m_duringReload, std::nullopt));
            self->m_follow->setChecked(true);
        });
}

void EventsPage::add(const Activity &activity)
{
    if (activity.eventCounts.empty())
        return;
    m_leftOut += activity.eventsLeftOut;
    for (const EventCount &each : activity.eventCounts)
        addCount(m_totals, each.kind, each.code, {}, each.count);
    showCounts();
    if (m_pause->isChecked())
        return;

    std::vector<Event> matching;
    std::copy_if(activity.events.begin(), activity.events.end(),
                 std::back_inserter(m_duringReload ? *m_duringReload : matching),
                 [this](const Event &event) { return m_filter.matches(event); });
    QScrollBar *scroll = m_table->verticalScrollBar();
    const int top = scroll->value();
    const int added = m_model->add(matching);
    if (m_follow->isChecked() && top > 0)
        m_follow->setChecked(false);
    if (!m_follow->isChecked() && added > 0) {
        m_table->doItemsLayout();
        scroll->setValue(top + added);
    }
}

void EventsPage::showCounts()
{
    constexpr qsizetype maxShown = 24;
    std::map<std::pair<int, Event::Kind>, std::uint64_t> byCode;
    for (const EventCount &each : m_totals)
        byCode[{each.code, each.code == 0 ? each.kind : Event::Kind::Refusal}] += each.count;
    QStringList parts;
    for (const auto &[type, count] : byCode) {
        const auto &[code, kind] = type;
        const QString filter =
            shown(code == 0 ? concat("code:0 kind:", nameOfValue(kind)) : concat("code:", code));
        parts.append(QString("<a href='%1'>%2</a>&nbsp;×&nbsp;%L3")
                         .arg(filter, code == 0 ? EventText::kind(kind) : QString::number(code))
                         .arg(count));
    }
    if (parts.size() > maxShown)
        parts = parts.first(maxShown) << "…";
    if (m_leftOut > 0)
        parts.append(tr("counted but not listed: %L1").arg(m_leftOut));
    m_counts->setText(parts.isEmpty() ? tr("No events since this window opened.")
                                      : parts.join(" &nbsp;·&nbsp; "));
}

void EventsPage::exportToFile()
{
    const QString path = QFileDialog::getSaveFileName(this, tr("Export Events"), "events.csv",
                                                      tr("CSV or JSON Lines (*.csv *.jsonl)"));
    if (path.isEmpty())
        return;
    exportEvents(m_workspace.control().monitoring(), m_filterText->text().toStdString(), path, this,
                 [this](const Status &written) {
                     if (!written)
                         m_workspace.notices().fail(
                             tr("The events were not exported: %1").arg(shown(written.error().text())));
                 });
}

} // namespace headgate

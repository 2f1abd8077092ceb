#include "ui/first_run/first_run_page.h"

#include "core/config/policy/policy_reader.h"
#include "core/config/settings/settings.h"
#include "core/manage/control/api_key_control.h"
#include "ui/first_run/protect_form.h"
#include "ui/first_run/trial_command.h"
#include "ui/model/workspace.h"
#include "ui/settings/findings_view.h"
#include "ui/theme/format.h"
#include "ui/theme/icons.h"
#include "ui/widgets/controls.h"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QCommandLinkButton>
#include <QFontDatabase>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPointer>
#include <QScrollArea>

namespace headgate {
namespace {

/// Adds a step: a centred column under a heading, which scrolls if the window is small.
QVBoxLayout *addStep(QStackedWidget &steps, const QString &title, QLabel *introduction)
{
    QLabel *heading = paragraph({}, title);
    QFont font = heading->font();
    font.setPointSizeF(font.pointSizeF() * 1.8);
    font.setWeight(QFont::DemiBold);
    heading->setFont(font);

    auto *content = new QWidget;
    content->setMaximumWidth(content->fontMetrics().averageCharWidth() * 115);
    auto *column = new QVBoxLayout(content);
    column->setSpacing(12);
    column->addWidget(heading);
    column->addWidget(introduction);

    auto *sheet = new QWidget;
    auto *centring = new QGridLayout(sheet);
    centring->addWidget(content, 1, 1);
    centring->setRowStretch(0, 1);
    centring->setRowStretch(2, 3);
    centring->setColumnStretch(0, 1);
    centring->setColumnStretch(1, 100);
    centring->setColumnStretch(2, 1);
    auto *scroll = new QScrollArea;
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setWidgetResizable(true);
    scroll->setWidget(sheet);
    steps.addWidget(scroll);
    return column;
}

QPushButton *stepButton(const QString &name, const QString &text)
{
    auto *made = new QPushButton(text);
    made->setObjectName(name);
    made->setAutoDefault(true);
    return made;
}

void addButtons(QVBoxLayout &column, QPushButton *back, QPushButton *other, QPushButton *next)
{
    auto *row = new QHBoxLayout;
    row->addWidget(back);
    row->addStretch();
    row->addWidget(other);
    row->addWidget(next);
    setLook(*next, ButtonLook::Primary);
    column.addLayout(row);
    next->setDefault(true);
}

} // namespace

FirstRunPage::FirstRunPage(Workspace &workspace, SettingsChecker checker, QWidget *parent)
    : QStackedWidget(parent), m_workspace(workspace), m_form(new ProtectForm(workspace, std::move(checker))),
      m_failure(new FindingsView("startFailure", FindingsView::Subjects::Hidden)),
      m_start(stepButton("startProtecting", tr("Start and &enforce"))),
      m_watch(stepButton("startWatching", tr("Start &watching"))), m_summary(paragraph("trialSummary")),
      m_advice(paragraph("trialAdvice")), m_command(new QPlainTextEdit),
      m_progress(paragraph("trialProgress"))
{
    setObjectName("firstRun");
    addWelcome();
    addProtect();
    addTry();
    goTo(Welcome);

    connect(&workspace.notices(), &Notices::failed, this, [this](const QString &message) {
        if (!m_isStarting)
            return;
        endStart();
        m_failure->showProblem(message);
        goTo(Protect);
    });
    connect(&workspace.gateway(), &GatewaySession::statusChanged, this, [this] {
        const GatewayStatus::State state = m_workspace.gateway().status().state;
        if (m_isStarting && state == GatewayStatus::State::Serving) {
            endStart();
            offerTrial();
            Q_EMIT started();
        } else if (m_isStarting && state == GatewayStatus::State::Draining) {
            endStart();
        } else if (currentIndex() == Try && state == GatewayStatus::State::Stopped) {
            goTo(Protect);
        }
    });
    connect(&workspace.control().monitoring(), &Monitoring::activityReported, this,
            [this](const Activity &activity) {
                if (currentIndex() != Try)
                    return;
                m_counts += activity.counts;
                showCounts();
            });
}

void FirstRunPage::addWelcome()
{
    QVBoxLayout *column = addStep(
        *this, tr("Welcome to Headgate"),
        paragraph({}, tr("Headgate stands in front of your API, and keeps each client within its limits.")));
    const auto addWay = [column](const QString &name, const QString &icon, const QString &text,
                                 const QString &description) {
        auto *way = new QCommandLinkButton(text, description);
        way->setObjectName(name);
        way->setAutoDefault(true);
        way->setIcon(iconNamed(icon, Tone::Accent));
        way->setIconSize({20, 20});
        column->addWidget(way);
        return way;
    };
    QPushButton *demo = addWay("tryDemo", "overview", tr("Try the &demo"),
                               tr("Watch a built-in API and its clients run into their limits."));
    QPushButton *protect = addWay("protectApi", "policies", tr("Protect my &API"),
                                  tr("Give its URL, pick a preset, and see your first 429."));
    QPushButton *open = addWay("openPolicy", "folder", tr("&Open a policy file…"),
                               tr("Go on with limits that you already have, in JSON or YAML."));
    QPushButton *attach = addWay("attachToGateway", "gateway", tr("A&ttach to a gateway…"),
                                 tr("Watch and change one that runs on a server."));
    connect(attach, &QPushButton::clicked, this, &FirstRunPage::attachRequested);
    connect(demo, &QPushButton::clicked, this, &FirstRunPage::demoRequested);
    connect(open, &QPushButton::clicked, this, &FirstRunPage::openRequested);
    connect(protect, &QPushButton::clicked, this, &FirstRunPage::askWhatToProtect);
    widget(Welcome)->setFocusProxy(demo);
}

void FirstRunPage::askWhatToProtect()
{
    m_form->reset();
    goTo(Protect);
}

void FirstRunPage::addProtect()
{
    QVBoxLayout *column =
        addStep(*this, tr("Protect my API"),
                paragraph({}, tr("Clients connect to the gateway, which passes on what the limits allow. If "
                                 "you start by watching, nothing is refused until you say so.")));
    column->addWidget(m_form);
    column->addWidget(m_failure);
    QPushButton *back = stepButton("backToWelcome", tr("&Back"));
    m_watch->setToolTip(
        tr("Refuse nothing yet: see what the limits would do, and choose them from your traffic."));
    addButtons(*column, back, m_watch, m_start);
    connect(back, &QPushButton::clicked, this, [this] { goTo(Welcome); });
    connect(m_start, &QPushButton::clicked, this, [this] { start(false); });
    connect(m_watch, &QPushButton::clicked, this, [this] { start(true); });
    for (const QLineEdit *field : m_form->findChildren<QLineEdit *>()) {
        connect(field, &QLineEdit::returnPressed, m_start, &QPushButton::click);
        connect(field, &QLineEdit::textChanged, m_failure, &FindingsView::clear);
    }
    widget(Protect)->setFocusProxy(m_form);
}

void FirstRunPage::addTry()
{
    QVBoxLayout *column = addStep(*this, tr("The gateway is running"), m_summary);
    m_command->setObjectName("trialCommand");
    m_command->setAccessibleName(tr("Command to try the gateway"));
    m_command->setReadOnly(true);
    m_command->setTabChangesFocus(true);
    m_command->setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    m_command->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    m_command->setFixedHeight(m_command->fontMetrics().lineSpacing() * 4);
    QPushButton *copy = stepButton("copyCommand", tr("&Copy"));
    auto *row = new QHBoxLayout;
    row->addWidget(m_command);
    row->addWidget(copy, 0, Qt::AlignTop);
    column->addWidget(m_advice);
    column->addLayout(row);
    column->addWidget(m_progress);
    QPushButton *back = stepButton("backToProtect", tr("&Back"));
    QPushButton *finish = stepButton("goToOverview", tr("&Go to the Overview"));
    QPushButton *tune = stepButton("goToTuning", tr("Choose &limits from the traffic"));
    addButtons(*column, back, tune, finish);
    connect(tune, &QPushButton::clicked, this,
            [this] { Q_EMIT m_workspace.navigator().pageRequested(Page::Tuning); });
    connect(copy, &QPushButton::clicked, this, [this] {
        QApplication::clipboard()->setText(m_command->toPlainText());
        m_command->selectAll();
    });
    connect(back, &QPushButton::clicked, this, [this] { goTo(Protect); });
    connect(finish, &QPushButton::clicked, this, &FirstRunPage::finished);
    widget(Try)->setFocusProxy(copy);
}

void FirstRunPage::goTo(Step step)
{
    setCurrentIndex(step);
    setFocusProxy(currentWidget());
    if (isVisible())
        setFocus();
}

void FirstRunPage::endStart()
{
    m_isStarting = false;
    m_start->setEnabled(true);
    m_watch->setEnabled(true);
}

void FirstRunPage::start(bool onlyWatches)
{
    const std::optional<ProtectForm::Answers> answers = m_form->answers(onlyWatches);
    if (!answers)
        return;
    m_failure->clear();
    m_start->setEnabled(false);
    m_watch->setEnabled(false);
    m_workspace.gateway().stopThen([self = QPointer(this), chosen = *answers] {
        if (!self)
            return;
        self->m_workspace.gateway().setSettings(chosen.settings);
        self->m_workspace.policy().open(chosen.policy);
        self->m_isStarting = true;
        self->m_workspace.start();
    });
}

void FirstRunPage::offerTrial()
{
    const Result<PolicyFile> policy = readPolicy(m_workspace.policy().applied());
    if (!policy || !policy->namesTenantsByApiKeys() ||
        std::ranges::none_of(policy->routes, &Route::requireToken) ||
        std::ranges::count(policy->tokenSources, TokenSource::Kind::Bearer, &TokenSource::kind) == 0)
        return showCommand({});
    m_workspace.control().apiKeys().issueApiKey(
        {.tenant = "first-try", .expiry = {.expiresIn = 1h}}, Author::ofThisUser(),
        [self = QPointer(this)](const Result<IssuedApiKey> &key) {
            if (!self)
                return;
            self->showCommand(key ? std::optional(*key) : std::nullopt);
            if (!key)
                self->m_advice->setText(tr("No API key could be issued for a trial: %1")
                                            .arg(Format::foreign(key.error().message)));
        });
}

void FirstRunPage::showCommand(const std::optional<IssuedApiKey> &key)
{
    const Result<PolicyFile> policy = readPolicy(m_workspace.policy().applied());
    const Result<Settings> settings = readSettings(m_workspace.gateway().settings());
    if (!policy || !settings || m_workspace.gateway().status().urls.empty())
        return;
    const std::string &url = m_workspace.gateway().status().urls.front();
    for (const UpstreamSettings &upstream : settings->upstreams) {
        if (upstream.name == defaultUpstream)
            m_summary->setText(
                tr("Point your clients at %1. It forwards to %2.")
                    .arg(QString::fromStdString(url), QString::fromStdString(upstream.text())));
    }
    const TrialCommand command = trialCommand(*policy, url, key);
    const QString sends =
        tr("Paste this into a terminal. It sends %1 requests for %2, which is more than the "
           "policy “%3” allows.")
            .arg(QString::number(command.requests), QString::fromStdString(command.request),
                 QString::fromStdString(command.policy));
    if (command.policy.empty())
        m_advice->setText(tr("Paste this into a terminal to send a request through the gateway."));
    else if (policy->document["shadow"].boolean().value_or(false))
        m_advice->setText(
            tr("%1 The gateway only watches, so all pass, and Events shows those it would refuse.")
                .arg(sends));
    else
        m_advice->setText(tr("%1 The last ones are refused.").arg(sends));
    if (key)
        m_advice->setText(
            tr("%1 Its API key lasts an hour. Issue those of your customers on the Clients page.")
                .arg(m_advice->text()));
    m_command->setPlainText(QString::fromStdString(command.line));
    m_counts = {};
    showCounts();
    goTo(Try);
}

void FirstRunPage::showCounts()
{
    const QString counts = tr("%1 allowed, %2 refused.").arg(m_counts.allowed).arg(m_counts.refused);
    if (m_counts.allowed + m_counts.refused == 0)
        m_progress->setText(tr("Waiting for the first request…"));
    else if (m_counts.upstreamFaults > 0)
        m_progress->setText(tr("%1 Your API failed to answer %2. Is it running?")
                                .arg(counts, QString::number(m_counts.upstreamFaults)));
    else if (m_counts.wouldRefuse > 0)
        m_progress->setText(
            tr("%1 The limits would have refused %2.").arg(counts, counted(m_counts.wouldRefuse)));
    else
        m_progress->setText(m_counts.refused > 0 ? tr("%1 Your API is protected.").arg(counts) : counts);
}

} // namespace headgate

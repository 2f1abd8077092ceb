#include "ui/tuning/request_tab.h"

#include "core/base/header_field.h"
#include "core/base/host.h"
#include "ui/model/workspace.h"
#include "ui/widgets/controls.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPointer>
#include <QSpinBox>
#include <QTableView>

namespace headgate {

RequestTab::RequestTab(Workspace &workspace) : m_workspace(workspace)
{
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(makeForm(), 2);
    layout->addSpacing(8);
    layout->addLayout(makeResults(), 3);
}

QLayout *RequestTab::makeForm()
{
    auto *form = new QFormLayout;
    const auto line = [this, form](const char *name, const QString &label, const std::string &text) {
        auto *made = new QLineEdit(shown(text));
        made->setObjectName(name);
        connect(made, &QLineEdit::returnPressed, this, &RequestTab::explain);
        form->addRow(label, made);
        return made;
    };
    const TrialRequest usual;
    m_method = line("trialMethod", tr("Method:"), usual.method);
    m_target = line("trialPath", tr("Path:"), usual.target);
    m_address = line("trialAddress", tr("Address:"), usual.address);
    m_token = line("trialToken", tr("Token:"), {});
    m_token->setEchoMode(QLineEdit::PasswordEchoOnEdit);
    m_headers = new QPlainTextEdit;
    m_headers->setObjectName("trialHeaders");
    m_headers->setPlaceholderText(tr("Name: value, one on each line"));
    m_headers->setTabChangesFocus(true);
    m_headers->setMaximumHeight(5 * fontMetrics().height());
    form->addRow(tr("Headers:"), m_headers);
    m_body = line("trialBody", tr("Body:"), {});
    m_websocket = new QCheckBox(tr("As a WebSocket handshake"));
    m_ofDraft = new QCheckBox(tr("Under the draft"));
    m_ofDraft->setObjectName("trialOfDraft");
    form->addRow(QString(), m_websocket);
    form->addRow(QString(), m_ofDraft);
    form->addRow(QString(), button("explainTrial", tr("Explain"), [this] { explain(); }));

    m_count = new QSpinBox;
    m_count->setObjectName("burstSize");
    m_count->setAccessibleName(tr("Requests in the burst"));
    m_count->setRange(1, Burst::maxRequests);
    m_count->setValue(20);
    m_send = button("sendBurst", tr("Send Burst"), [this] { toggleBurst(); });
    auto *burst = new QHBoxLayout;
    burst->addWidget(m_count);
    burst->addWidget(m_send, 1);
    form->addRow(tr("Requests:"), burst);

    auto *column = new QVBoxLayout;
    column->addLayout(form);
    column->addWidget(
        paragraph("burstNote", tr("A burst is real HTTP from this machine's address. It is charged "
                                  "under the limits in force, and what passes reaches your API.")));
    column->addStretch(1);
    return column;
}

QLayout *RequestTab::makeResults()
{
    using Limit = Explanation::Limit;
    using Reply = Burst::Reply;
    m_verdict = paragraph("trialVerdict",
                          tr("Explain shows the route, the tier and the verdict. Nothing is charged."));
    m_limits = new RowModel<Limit>(
        {{tr("Policy"), [](const Limit &row) { return shown(row.policy); }},
         {tr("Key"), [](const Limit &row) { return shown(row.key); }},
         {tr("Used"),
          [](const Limit &row) {
              return tr("%1 of %2").arg(counted(row.used), row.limit ? counted(*row.limit) : tr("unlimited"));
          }},
         {tr("Window"),
          [](const Limit &row) { return row.window == 0s ? "" : Format::duration(row.window); }},
         {tr("Cost"), [](const Limit &row) { return counted(row.cost); }},
         {tr("Verdict"),
          [](const Limit &row) {
              return row.allows ? tr("allows") : row.isShadow ? tr("would refuse") : tr("refuses");
          }}},
        [](const Limit &row) { return row.policy; }, this);
    m_tally = paragraph("burstTally", tr("No burst has been sent."));
    m_answerRows = new RowModel<Reply>(
        {{tr("Request"), [](const Reply &row) { return counted(row.number); }},
         {tr("Status"), [](const Reply &row) { return row.status == 0 ? tr("none") : counted(row.status); }},
         {tr("Time"), [](const Reply &row) { return tr("%L1 ms").arg(row.milliseconds); }},
         {tr("Detail"), [](const Reply &row) { return row.detail; }}},
        [](const Reply &row) { return std::to_string(row.number); }, this);

    auto *column = new QVBoxLayout;
    column->addWidget(m_verdict);
    column->addWidget(rowTable("trialLimits", tr("Limits on this request"), m_limits, {14, 16, 13, 8, 6}), 1);
    column->addWidget(m_tally);
    column->addWidget(rowTable("burstAnswers", tr("Responses to the burst"), m_answerRows, {9, 8, 10}), 2);
    return column;
}

Result<TrialRequest> RequestTab::trial() const
{
    const auto textOf = [](const QLineEdit *line) { return line->text().trimmed().toStdString(); };
    TrialRequest request{.method = textOf(m_method),
                         .target = textOf(m_target),
                         .address = textOf(m_address),
                         .token = textOf(m_token),
                         .body = m_body->text().toStdString(),
                         .websocket = m_websocket->isChecked()};
    if (!isHttpToken(request.method))
        return Error{tr("The method must be one word, such as GET.").toStdString()};
    if (!request.target.starts_with('/'))
        return Error{tr("The path must start with a slash.").toStdString()};
    int number = 0;
    for (const QString &header : m_headers->toPlainText().split('\n')) {
        ++number;
        if (header.trimmed().isEmpty())
            continue;
        const std::string name = header.section(':', 0, 0).trimmed().toStdString();
        if (!header.contains(':') || !isHttpToken(name))
            return Error{tr("Line %1 of the headers must look like Name: value.").arg(number).toStdString()};
        request.headers[name] = header.section(':', 1).trimmed().toStdString();
    }
    return request;
}

void RequestTab::explain()
{
    Result<TrialRequest> request = trial();
    if (!request)
        return showExplanation(request.error());
    if (m_ofDraft->isChecked()) {
        const PolicyDraft &draft = m_workspace.draft();
        if (!draft.reading() || draft.brokenText())
            return showExplanation(Error{tr("The draft has a mistake.").toStdString()});
        request->policy = draft.reading()->document;
    }
    m_workspace.control().tuning().explain(*request,
                                           [self = QPointer(this)](const Result<Explanation> &explanation) {
                                               if (self)
                                                   self->showExplanation(explanation);
                                           });
}

void RequestTab::showExplanation(const Result<Explanation> &explanation)
{
    m_limits->setRows(explanation ? explanation->limits : std::vector<Explanation::Limit>());
    if (!explanation)
        return m_verdict->setText(tr("Not explained: %1").arg(shown(explanation.error().message)));
    constexpr int longestAnswer = 200;
    const auto orNone = [](const std::string &text) { return text.empty() ? tr("none") : shown(text); };
    QStringList lines{explanation->isQueued
                          ? tr("It would wait in the queue of %1, and be refused if no slot comes free.")
                                .arg(shown(explanation->reason))
                      : !explanation->isAllowed ? tr("Refused: %1").arg(shown(explanation->reason))
                      : explanation->isExempt   ? tr("Allowed, because the address is exempt.")
                                                : tr("Allowed.")};
    lines += tr("Route: %1. Upstream: %2.").arg(orNone(explanation->route), orNone(explanation->upstream));
    lines += tr("Tenant: %1. Tier: %2. Token: %3.")
                 .arg(orNone(explanation->tenant), orNone(explanation->tier), orNone(explanation->token));
    if (explanation->code != 0)
        lines += tr("The client gets %1: %2")
                     .arg(QString::number(explanation->code),
                          shown(explanation->answer).simplified().left(longestAnswer));
    m_verdict->setText(lines.join('\n'));
}

QUrl RequestTab::listener() const
{
    QUrl chosen;
    for (const std::string &text : m_workspace.gateway().status().urls) {
        QUrl url(shown(text));
        const std::optional<GatewaySession::Link> &link = m_workspace.gateway().link();
        if (isWildcardHost(url.host().toStdString()))
            url.setHost(link ? QUrl(link->url).host() : url.host().contains(':') ? "::1" : "127.0.0.1");
        // The link may be a tunnel, and then this port on loopback is some other program's.
        if (link && (url.host().isEmpty() || isLoopbackHost(url.host().toStdString())))
            continue;
        // A certificate seldom names the address that it is served on.
        if (chosen.isEmpty() || (chosen.scheme() == "https" && url.scheme() == "http"))
            chosen = url;
    }
    return chosen;
}

void RequestTab::toggleBurst()
{
    if (m_burst)
        return endBurst();
    const Result<TrialRequest> request = trial();
    if (!request)
        return m_tally->setText(shown(request.error().message));
    if (request->websocket)
        return m_tally->setText(tr("A burst cannot be of WebSocket handshakes."));
    if (m_workspace.gateway().status().state != GatewayStatus::State::Serving)
        return m_tally->setText(tr("The gateway is not serving."));
    if (listener().isEmpty())
        return m_tally->setText(
            tr("The attached gateway listens on no address that is sure to lead to it from here."));
    m_answers.clear();
    m_burst = new Burst(listener(), *request, m_count->value(), this);
    m_send->setText(tr("Stop Burst"));
    connect(m_burst, &Burst::answered, this,
            [this](const Burst::Reply &answer) { m_answers.push_back(answer); });
    connect(m_burst, &Burst::finished, this, &RequestTab::endBurst);
    auto *refresh = new QTimer(m_burst);
    refresh->callOnTimeout(this, &RequestTab::showBurst);
    refresh->start(100ms);
    showBurst();
}

void RequestTab::showBurst()
{
    std::map<int, int> byStatus;
    for (const Burst::Reply &answer : m_answers)
        ++byStatus[answer.status];
    QStringList parts;
    for (const auto &[status, count] : byStatus)
        parts += status == 0 ? tr("%L1 with no response").arg(count) : tr("%L1 × %2").arg(count).arg(status);
    m_tally->setText((m_burst ? tr("Sending to %1: %2") : tr("Sent to %1: %2"))
                         .arg(listener().toString(), parts.join(", ")));
    m_answerRows->setRows(m_answers);
}

void RequestTab::endBurst()
{
    m_burst->disconnect(this);
    std::exchange(m_burst, nullptr)->deleteLater();
    m_send->setText(tr("Send Burst"));
    showBurst();
}

} // namespace headgate

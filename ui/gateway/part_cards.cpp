#include "ui/gateway/part_cards.h"

#include "core/base/text.h"
#include "core/config/settings/settings.h"
#include "ui/gateway/gateway_text.h"
#include "ui/model/workspace.h"
#include "ui/widgets/card.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

namespace headgate {

TableCell PartCards::expiryOf(const CertificateFacts &certificate, WallTime now)
{
    const Duration left = certificate.validUntil - now;
    return TableCell::chip(left < 0s ? tr("Expired")
                                     : tr("Until %1")
                                           .arg(QLocale().toString(dateTimeOf(certificate.validUntil).date(),
                                                                   QLocale::ShortFormat)),
                           left < 0s         ? Tone::Fault
                           : left < 14 * 24h ? Tone::Warning
                                             : Tone::Muted);
}

TableRow PartCards::addressRow(const AddressHealth &address)
{
    const bool isOut = address.state == AddressHealth::State::Out;
    const QString detail = isOut ? Format::foreign(address.cause) : tr("%1 busy").arg(counted(address.busy));
    return {address.upstream + '\n' + address.address,
            {{},
             {Format::foreign(address.address) + " · " + detail},
             isOut                                       ? TableCell::chip(tr("Out"), Tone::Fault)
             : address.state == AddressHealth::State::Up ? TableCell::chip(tr("Up"), Tone::Good)
                                                         : TableCell::chip(tr("Not tried"), Tone::Muted),
             {},
             {},
             {}}};
}

PartCards::PartCards(Workspace &workspace)
    : m_workspace(workspace), m_listeners(new CellTable("listeners", tr("Listeners"),
                                                        {{tr("Address"), 1}, {}}, workspace.navigator())),
      m_upstreams(new CellTable("upstreams", tr("Upstreams"),
                                {{tr("Name")},
                                 {tr("Address"), 1},
                                 {},
                                 TableColumn::number(tr("Calls")),
                                 TableColumn::number(tr("Failed"), tr("5xx and no response")),
                                 TableColumn::number("p95")},
                                workspace.navigator())),
      m_store(new Label({}, Label::Look::Chip)), m_storeDetail(paragraph("storeDetail"))
{
    setLayout(rowOf({}));
    layout()->setSpacing(Space::medium);
    addCard(tr("Listeners"), "listen", 28)->body().addWidget(m_listeners, 1, Qt::AlignTop);
    addCard(tr("Upstreams"), "upstreams", 49)->body().addWidget(m_upstreams, 1, Qt::AlignTop);
    Card *store = addCard(tr("Store"), "redis", 23);
    store->body().addWidget(m_store);
    store->body().addWidget(m_storeDetail, 1);
    m_storeDetail->setFont(Theme::font(Theme::Size::Small));
    m_storeDetail->setForegroundRole(QPalette::PlaceholderText);
    m_storeDetail->setAlignment(Qt::AlignTop);
    for (const auto signal :
         {&GatewaySession::statusChanged, &GatewaySession::settingsChanged, &GatewaySession::linkChanged})
        connect(&workspace.gateway(), signal, this, &PartCards::refresh);
    refresh();
}

Card *PartCards::addCard(const QString &title, const QString &section, int stretch)
{
    auto *card = new Card;
    card->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    card->body().setSpacing(Space::tiny);
    QPushButton *settings = button(
        "settings:" + section, tr("Settings…"),
        [this, section] { Q_EMIT m_workspace.navigator().settingsRequested(section); }, ButtonLook::Link);
    settings->setAccessibleName(tr("Settings: %1").arg(title));
    card->addRow({Label::heading(title), nullptr, settings});
    settings->setVisible(!m_workspace.gateway().link());
    static_cast<QHBoxLayout *>(layout())->addWidget(card, stretch);
    return card;
}

void PartCards::setTraffic(std::vector<UpstreamTraffic> upstreams)
{
    m_traffic = std::move(upstreams);
    refresh();
}

void PartCards::refresh()
{
    const GatewayStatus &status = m_workspace.gateway().status();
    const bool isRunning = !status.urls.empty();
    std::vector<std::string> urls = status.urls;
    std::vector<UpstreamHealth> upstreams =
        isRunning ? m_workspace.health().attention().upstreams : std::vector<UpstreamHealth>();
    if (const Result<Settings> settings =
            isRunning ? Error() : readSettings(m_workspace.gateway().settings())) {
        for (const ListenerSettings &listener : settings->listeners)
            urls.push_back(listener.address.text());
        for (const UpstreamSettings &upstream : settings->upstreams)
            upstreams.push_back({upstream.name, upstream.text()});
    }

    std::vector<TableRow> rows;
    rows.reserve(urls.size());
    for (const std::string &url : urls) {
        const auto listener = std::ranges::find(status.listeners, url, &ListenerStatus::url);
        const bool isKnown = listener != status.listeners.end();
        rows.push_back({url,
                        {{shown(url)},
                         !isRunning ? TableCell::chip(tr("Stopped"), Tone::Muted)
                                    : TableCell::chip(isKnown && listener->proxyProtocol ? QString("PROXY")
                                                                                         : tr("Listening"),
                                                      Tone::Good)}});
        for (const CertificateFacts &certificate :
             isKnown ? listener->certificates : std::vector<CertificateFacts>())
            rows.push_back({url + certificate.file,
                            {{Format::foreign(joined(certificate.names, ", ")), Tone::Muted},
                             expiryOf(certificate, m_workspace.health().now())}});
    }
    m_listeners->setRows(std::exchange(rows, {}));
    for (const UpstreamHealth &upstream : upstreams) {
        const auto traffic = std::ranges::find(m_traffic, upstream.name, &UpstreamTraffic::name);
        const AnswerCounts counts = traffic == m_traffic.end() ? AnswerCounts() : traffic->counts;
        const Condition health = GatewayText::upstream(upstream.state);
        rows.push_back({upstream.name,
                        {{Format::name(upstream.name)},
                         {upstream.addresses.size() > 1 && contains(upstream.url, ',')
                              ? tr("%1 addresses").arg(counted(upstream.addresses.size()))
                              : Format::foreign(upstream.url),
                          Tone::Muted},
                         TableCell::chip(health.text, health.tone),
                         {counted(counts.requests)},
                         {counted(counts.failed()), counts.failed() > 0 ? Tone::Fault : Tone::Muted,
                          counts.failed() > 0},
                         {Format::latency(counts.latencyAt(0.95))}}});
        // One address says no more than its upstream does.
        if (upstream.addresses.size() > 1)
            std::ranges::transform(upstream.addresses, std::back_inserter(rows), addressRow);
    }
    m_upstreams->setRows(std::move(rows));
    const bool isUnknown = m_workspace.gateway().isLinkDown();
    m_upstreams->setEmptyText(isUnknown ? tr("Unknown") : tr("There is none yet. Add one in the settings."));
    for (CellTable *table : {m_listeners, m_upstreams})
        table->fitHeight(1, 6);

    const Condition store = GatewayText::store(m_workspace);
    m_store->say(isUnknown              ? tr("Unknown")
                 : store.text.isEmpty() ? tr("Not in use")
                                        : store.text,
                 store.tone);
    m_storeDetail->setText(!status.savingFault.empty() ? Format::foreign(status.savingFault)
                           : isRunning && status.storeHealth == GatewayStatus::StoreHealth::InMemory
                               ? tr("Use Redis to share them between nodes.")
                               : Format::foreign(status.storeDetail, 120));
}

} // namespace headgate

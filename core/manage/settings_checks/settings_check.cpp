#include "core/manage/settings_checks/settings_check.h"

#include "core/limits/identity/client_address.h"
#include "core/limits/redis/redis_client.h"
#include "core/manage/settings_checks/check.h"
#include "core/observe/alerts/webhook/webhook_target.h"
#include "core/proxy/net/event_loop.h"

#include <QNetworkAccessManager>
#include <QUuid>

namespace headgate {
namespace {

void checkProxies(const Settings &settings, Check &check)
{
    const std::string_view written = trimmed(check.inputs.peer);
    const std::optional<IpAddress> peer = IpAddress::parse(written);
    if (!peer)
        return check.report(
            {std::string(written), false,
             say(Check::tr("Give the IP address that the connection comes from, such as 10.0.0.5."))});
    const std::array<HeaderField, 1> headers{{{settings.clientAddressHeader, check.inputs.forwardedFor}}};
    check.report(
        {peer->text(), true,
         say(anyCovers(settings.trustedProxies, *peer)
                 ? Check::tr("This is a trusted proxy. The request counts against %1.")
                 : Check::tr("This is not a trusted proxy, so its header is ignored. "
                             "The request counts against %1."),
             clientAddress(*peer, headers, settings.trustedProxies, settings.clientAddressHeader).text())});
}

void checkRedis(const Settings &settings, Check &check)
{
    struct Attempt {
        explicit Attempt(RedisConfig chosen) : config(std::move(chosen)) {}

        RedisConfig config;
        EventLoop loop{systemClock()};
        std::list<RedisClient> clients;
    };
    const Result<RedisConfig> config = RedisConfig::from(settings.redis);
    if (!config || !config->isUsed())
        return check.report({"Redis", static_cast<bool>(config),
                             config ? say(Check::tr("None is set, so counters are kept in memory."))
                                    : config.error().text()});

    static const RedisClient::Script probe{std::string(RedisNode::pulseScript)};
    const auto attempt = std::make_shared<Attempt>(*config);
    QObject::connect(&check, &QObject::destroyed, [attempt] {});
    for (const std::optional<RedisServer> *server : {&attempt->config.global, &attempt->config.regional}) {
        if (!*server)
            continue;
        RedisClient &client = attempt->clients.emplace_back(attempt->loop, **server);
        client.run(
            probe, {RedisNode::pulseKeyOf(attempt->config.prefix, 0)}, {},
            [&client, answer = check.expect((*server)->url.text())](const Result<std::string_view> &reply) {
                const std::string trouble = reply ? client.evictionWarning() : reply.error().message;
                answer(trouble.empty(),
                       trouble.empty() ? say(Check::tr("It answers, and runs scripts.")) : trouble);
            });
    }
}

void checkWebhook(const Settings &settings, Check &check)
{
    if (settings.webhook.url.empty())
        return check.report({{}, true, say(Check::tr("No URL is set, so nothing is posted."))});
    const Check::Report answer =
        check.expect(QUrl(QString::fromStdString(settings.webhook.url)).host().toStdString());
    const Result<WebhookTarget> target = WebhookTarget::open(settings.webhook);
    if (!target)
        return answer(false, target.error().text());
    auto *network = new QNetworkAccessManager(&check);
    // A call that is given up with its check must not answer it.
    QObject::connect(&check, &QObject::destroyed, network, [network] {
        for (const QObject *reply : network->children())
            reply->disconnect();
    });
    target->post(*network, "msg_" + QUuid::createUuid().toString(QUuid::Id128).toStdString(),
                 WebhookTarget::bodyOf("test", check.now(), Node::ofMap({})), check.now(),
                 [answer](const Status &taken) {
                     answer(static_cast<bool>(taken),
                            taken ? say(Check::tr("It has taken a signed message of the type test."))
                                  : taken.error().message);
                 });
}

struct Section {
    std::string_view name;
    void (*run)(const Settings &, Check &);
};

constexpr std::array sections{
    Section{"listen", checkListeners},
    Section{"upstreams", checkUpstreams},
    Section{"trustedProxies", checkProxies},
    Section{"jwt", checkJwt},
    Section{"redis", checkRedis},
    Section{"webhook", checkWebhook},
};

} // namespace

void checkSettings(const Node &settings, std::string_view section, QObject &context, OnFindings done,
                   CheckInputs inputs)
{
    auto *check = new Check(context, std::move(done), std::move(inputs));
    const auto *known = std::find_if(sections.begin(), sections.end(),
                                     [section](const Section &each) { return each.name == section; });
    if (known == sections.end())
        check->report({std::string(section), false, say(Check::tr("There is no test for this section."))});
    else if (const Result<Settings> read = readSettings(settings))
        known->run(*read, *check);
    else
        check->report({read.error().field, false, read.error().message});
    check->countDown();
}

SettingsChecker localSettingsChecker()
{
    SettingsChecker checker{checkSettings};
    for (const Section &section : sections)
        checker.sections.emplace_back(section.name);
    return checker;
}

} // namespace headgate

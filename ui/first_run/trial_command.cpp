#include "ui/first_run/trial_command.h"

#include "core/base/host.h"
#include "core/config/document/json.h"
#include "core/limits/engine/plan.h"

#include <QUrl>

namespace headgate {
namespace {

constexpr Count maxRequests = 20'000;

struct Attempt {
    std::string method = "GET";
    std::string path = "/";
    std::string body;
    std::string policy;
    Count requests = 1;

    [[nodiscard]] auto rank() const { return std::tuple(policy.empty(), method != "GET", requests); }
};

std::string shellWord(std::string_view text)
{
    return concat('\'', QByteArray(text.data(), std::ssize(text)).replace('\'', R"('\'')").toStdString(),
                  '\'');
}

/// Encoded, so it holds none of the brackets and braces that curl expands.
std::string examplePath(const PathPattern &pattern)
{
    std::string path;
    for (const PathPattern::Segment &segment : pattern.segments) {
        QByteArray text = QByteArray::fromStdString(segment.isParameter ? "1" : segment.text);
        if (segment.hasWildcard)
            text.replace('*', segment.text == "*" ? "1" : "");
        append(path, '/', text.toPercentEncoding().toStdString());
    }
    return path.empty() ? "/" : path;
}

/// A bare request for the route, and for each policy that prices a field of the body, one with its dearest
/// value.
std::vector<Attempt> attemptsAt(const Route &route, const PolicyFile &file)
{
    const auto takes = [&route](std::string_view method) {
        return route.methods.empty() || contains(route.methods, method);
    };
    const std::string path = examplePath(route.path);
    std::vector<Attempt> attempts{{takes("GET") ? "GET" : route.methods.front(), path}};
    for (const std::size_t index : route.policies) {
        const Cost &cost = file.policies[index].cost;
        if (!takes("POST") || cost.bodyFields.empty() || cost.values.empty())
            continue;
        const auto dearest =
            std::max_element(cost.values.begin(), cost.values.end(),
                             [](const auto &a, const auto &b) { return a.second < b.second; });
        attempts.push_back(
            {"POST", path,
             writeCompactJson(Node::ofMap({{cost.bodyFields.front(), Node::ofText(dearest->first)}}))});
    }
    return attempts;
}

/// Asks the engine, since an earlier route, a tier or an override may decide.
void findLimit(Attempt &attempt, const Snapshot &snapshot, const Token &token)
{
    RequestContext context{
        &snapshot,
        {.method = attempt.method, .target = attempt.path, .client = IpAddress::fromV4(0x7f000001)},
        token};
    context.body.assign(attempt.body);
    context.identify();
    Plan plan;
    planRequest(context, plan);
    if (plan.disposition != Plan::Disposition::Forward)
        return;
    for (std::size_t i = 0; i < plan.charges.size(); ++i) {
        const Charge &charge = plan.charges[i];
        const Quota &quota = charge.quota;
        if (quota.algorithm == Algorithm::Concurrency || charge.mode == Charge::Mode::Observe ||
            charge.cost == 0 || charge.isProvisional)
            continue;
        // A decay meter's limit is on its total divided by the window's seconds.
        const double scale = quota.algorithm == Algorithm::Decay ? static_cast<double>(quota.window / 1s) : 1;
        // All but a sliding window may give room back while the requests are being sent.
        const double rounds = quota.algorithm == Algorithm::SlidingWindow ? 1 : 2;
        const double requests =
            rounds * scale * static_cast<double>(quota.capacity()) / static_cast<double>(charge.cost) + 5;
        if (requests < static_cast<double>(attempt.policy.empty() ? maxRequests : attempt.requests)) {
            attempt.policy = plan.policies[i]->name;
            attempt.requests = static_cast<Count>(requests);
        }
    }
}

} // namespace

TrialCommand trialCommand(PolicyFile policy, std::string_view gatewayUrl,
                          const std::optional<IssuedApiKey> &key)
{
    const Snapshot snapshot(std::move(policy));
    const Token token =
        key ? Token{TokenState::Valid,
                    std::make_shared<const Node>(Node::ofMap({{"tenant", Node::ofText(key->key.tenant)}}))}
            : Token();
    Attempt best;
    for (const Route &route : snapshot.file().routes) {
        for (Attempt &attempt : attemptsAt(route, snapshot.file())) {
            findLimit(attempt, snapshot, token);
            if (attempt.rank() < best.rank())
                best = std::move(attempt);
        }
    }
    QUrl origin(QString::fromUtf8(gatewayUrl));
    if (isWildcardHost(origin.host().toStdString()))
        origin.setHost(origin.host().contains(':') ? "::1" : "127.0.0.1");
    const std::string url = concat(origin.toString().toStdString(), best.path,
                                   best.requests > 1 ? concat("?try=[1-", best.requests, ']') : "");
    const std::string method =
        !best.body.empty()      ? concat("-H 'Content-Type: application/json' -d ", shellWord(best.body), ' ')
        : best.method == "GET"  ? ""
        : best.method == "HEAD" ? "-I "
                                : concat("-X ", shellWord(best.method), ' ');
    const std::string bearer =
        key ? concat("-H ", shellWord("Authorization: Bearer " + key->secret), ' ') : "";
    return {concat(R"(curl -sS -o /dev/null -w '%{http_code}\n' )", bearer, method, shellWord(url),
                   " | sort | uniq -c"),
            concat(best.method, ' ', best.path), best.policy, best.requests};
}

} // namespace headgate

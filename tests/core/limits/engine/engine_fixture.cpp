#include "tests/core/limits/engine/engine_fixture.h"

#include "core/config/document/yaml.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/settings/settings.h"
#include "core/limits/engine/cors.h"
#include "core/limits/engine/limit_headers.h"
#include "tests/support/testing.h"

namespace headgate {

namespace {

void readRequest(std::string_view text, RequestContext &context, std::vector<HeaderField> &headers)
{
    Request &request = context.request;
    request.method = takeUntil(text, ' ');
    request.target = trimmed(takeUntil(text, '|'));
    request.client = IpAddress::fromV4(0xc0000201); // 192.0.2.1
    while (!text.empty()) {
        std::string_view rest = trimmed(takeUntil(text, '|'));
        const std::string_view word = takeUntil(rest, ' ');
        if (word == "from")
            request.client = IpAddress::parse(rest).value_or(IpAddress());
        else if (word == "claims")
            context.token = {TokenState::Valid, std::make_shared<Node>(must(readYaml(rest)))};
        else if (word == "expired")
            context.token = {TokenState::Expired};
        else if (word == "websocket")
            request.websocket = true;
        else
            headers.push_back({word.substr(0, word.find(':')), rest});
    }
    request.headers = headers;
    request.host = findHeader(headers, "Host").value_or("");
}

} // namespace

std::string Reply::header(std::string_view name) const
{
    return std::string(findHeader(headers.fields(), name).value_or(""));
}

void EngineFixture::reload(const std::string &rules)
{
    m_snapshot = std::make_unique<Snapshot>(must(readPolicy(must(readYaml("version: 1\n" + rules)))));
}

Reply EngineFixture::send(std::string_view request, std::string_view body)
{
    RequestContext context;
    std::vector<HeaderField> headers;
    context.snapshot = m_snapshot.get();
    readRequest(request, context, headers);
    context.identify();
    context.body.assignBody(body, context.request, Limits().inspectedBodyBytes);
    Plan plan;
    planRequest(context, plan);
    Outcome outcome = m_store.apply(plan.charges, clock.now(), {}).value_or(Outcome());
    const Decision decision(context, plan, outcome);

    Reply reply;
    if (decision.forwards()) {
        addLimitHeaders(reply.headers, decision, clock.wallTime());
        exposeHeaders(reply.headers, m_snapshot->file().cors, headers);
    } else {
        renderAnswer(decision, clock.wallTime(), reply);
    }
    m_stats.recordDecision(decision, {reply.status, reply.body}, clock.now(), clock.wallTime());
    reply.route = context.route ? context.route->label : "none";
    reply.tenant = context.tenant;
    reply.key = plan.charges.empty() ? "" : plan.charges[0].counter.key;
    reply.cost = plan.charges.empty() ? 0 : plan.charges[0].cost;
    reply.slots = std::move(outcome.slots);
    return reply;
}

int EngineFixture::forwardedOf(int tries, std::string_view request)
{
    int forwarded = 0;
    while (tries-- > 0)
        forwarded += send(request).status == Reply::forwarded ? 1 : 0;
    return forwarded;
}

Activity EngineFixture::activity()
{
    Findings findings;
    m_stats.collect(findings);
    return findings.activity;
}

} // namespace headgate

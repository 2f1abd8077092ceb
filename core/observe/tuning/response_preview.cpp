#include "core/observe/tuning/response_preview.h"

namespace headgate {

ResponsePreview previewResponse(const PolicyFile &file, std::string_view name, WallTime now)
{
    const Snapshot snapshot(file);
    const std::vector<Response> &responses = snapshot.file().responses;
    const auto response = std::find_if(responses.begin(), responses.end(),
                                       [name](const Response &each) { return each.name == name; });
    if (response == responses.end() || response->drop)
        return {.isDropped = true};

    RequestContext context{
        &snapshot,
        {.method = "GET", .target = "/", .client = IpAddress::parse("203.0.113.7").value_or(IpAddress())}};
    context.now = now;
    context.identify();
    Plan plan{.disposition = Plan::Disposition::Deny, .isOfRequest = true, .response = &*response};
    for (const Policy &policy : snapshot.file().policies) {
        if (plan.charges.empty() && &responses[policy.response] == plan.response)
            plan.add(policy, context.chargeFor(policy));
    }
    if (!plan.charges.empty()) {
        plan.disposition = Plan::Disposition::Forward;
        plan.charges[0].mode = Charge::Mode::Enforce;
    }
    plan.observeMentioned(context);
    Outcome outcome{plan.charges.empty()};
    for (const Charge &charge : plan.charges) {
        const Duration wait = std::max<Duration>(charge.quota.window / 2, 1s);
        const bool refuses = charge.mode == Charge::Mode::Enforce;
        outcome.verdicts.push_back({.allowed = !refuses,
                                    .used = refuses ? charge.quota.capacity() : 1,
                                    .resetIn = wait,
                                    .retryIn = wait});
    }
    const Decision decision(context, plan, outcome);

    Answer answer;
    renderAnswer(decision, now, answer);
    ResponsePreview preview{.http = concat("HTTP/1.1 ", answer.status, '\n')};
    for (const HeaderField &field : answer.headers.fields())
        append(preview.http, field.name, ": ", field.value, '\n');
    append(preview.http, '\n', answer.body);
    if (response->close)
        preview.close = renderClose(decision, now);
    if (response->reply)
        preview.reply = renderReply(decision, now, R"({"id":1})");
    return preview;
}

} // namespace headgate

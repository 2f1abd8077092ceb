#include "core/observe/tuning/traffic_gaps.h"

#include <functional>

namespace headgate {

using Source = KeyPart::Source;

TrafficGaps::TrafficGaps(const PolicyFile &file) : m_file(file)
{
    const auto expect = [this](const Key &key) {
        for (const KeyPart &part : key) {
            const auto isSame = [&part](const KeyPart &other) { return other.identity() == part.identity(); };
            if ((part.source == Source::Host || (!part.name.empty() && part.source != Source::Parameter)) &&
                std::none_of(m_unseen.begin(), m_unseen.end(), isSame))
                m_unseen.push_back(part);
        }
    };
    expect(file.tenant);
    for (const Policy &policy : file.policies) {
        expect(policy.key);
        expect(policy.distinct);
        if (policy.queue)
            expect(policy.queue->fairBy);
    }
}

void TrafficGaps::see(const RequestContext &context)
{
    if (!m_unseen.empty())
        std::erase_if(m_unseen, [&context](const KeyPart &part) {
            return !context.valueOf(part).text.empty() || context.hasLogged(part);
        });
}

void TrafficGaps::takeIn(const TrafficGaps &other)
{
    std::erase_if(m_unseen, [&other](const KeyPart &part) {
        return std::none_of(other.m_unseen.begin(), other.m_unseen.end(),
                            [&part](const KeyPart &same) { return same.identity() == part.identity(); });
    });
}

std::vector<std::string> TrafficGaps::caveats(const TrafficNotes &notes) const
{
    const bool isLog = notes.isLog;
    std::vector<std::string> caveats = notes.caveats;
    for (const KeyPart &part : m_unseen)
        caveats.push_back(concat("Nothing in the traffic has ", part.identity(),
                                 ", so what counts by it was counted by address."));
    const auto any = [](const auto &all, auto test) { return std::any_of(all.begin(), all.end(), test); };
    const bool readsContent = any(m_file.routes, [](const Route &route) {
        return !route.messages.empty() || route.bodyUse != Route::BodyUse::None;
    });
    const bool holdsSlots = any(m_file.policies, [](const Policy &policy) {
        return policy.quota.algorithm == Algorithm::Concurrency;
    });
    const bool readsAnswers =
        any(m_file.policies, [](const Policy &policy) { return policy.answerCost.has_value(); });
    const std::array<std::pair<bool, const char *>, 10> unknowns{{
        {isLog && readsAnswers, "A log has no costs from responses. A request with a 2xx status pays what is "
                                "reserved by default, and any other nothing."},
        {!isLog && any(m_file.policies, std::mem_fn(&Policy::isSettled)),
         "What was refused at the time has no response, so here it pays what it reserves. So does all of a "
         "recording in the format's version 1."},
        {isLog && m_file.usesTokens, "A log has no tokens. A route that requires one is taken to have "
                                     "had a valid one, without claims."},
        {isLog && readsContent, "A log has no bodies and no messages. Requests pay the default cost, and "
                                "message rules never apply."},
        {isLog && holdsSlots && !notes.hasDurations,
         "The log has no durations, so concurrency limits never fill."},
        {isLog && any(m_file.routes,
                      [](const Route &route) {
                          return !route.hosts.empty() || !route.headers.empty() ||
                                 std::ranges::any_of(route.matches, [](const RegexMatch &match) {
                                     return match.subject.source != Source::Path &&
                                            match.subject.source != Source::Query;
                                 });
                      }),
         "Routes that match by a host or a header do so only if the log has it."},
        {isLog && any(m_file.policies,
                      [](const Policy &policy) { return hasSource(policy.key, Source::Connection); }),
         "A log does not tell connections apart, so they are counted by address."},
        {!isLog && readsContent, "A recording has only the fields that its own policy read. A rule on "
                                 "any other charges its default cost."},
        {!isLog && any(m_file.routes,
                       [](const Route &route) {
                           return std::ranges::any_of(route.matches, RegexMatcher::isRecordedAsMark,
                                                      &RegexMatch::subject);
                       }),
         "A recording knows only which expressions of its own policy a header, a cookie or a query value "
         "matched. Any other expression on one matches nothing."},
        {!isLog && holdsSlots, "What was refused at the time has no duration, and holds no slot here."},
    }};
    for (const auto &[applies, sentence] : unknowns) {
        if (applies)
            caveats.emplace_back(sentence);
    }
    return caveats;
}

} // namespace headgate

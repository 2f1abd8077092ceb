#include "app/demo/crowd.h"

#include "core/base/text.h"
#include "core/limits/engine/json_search.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace headgate {

DemoAnswer demoAnswerTo(std::string_view path, std::string_view body)
{
    if (path == "/login" && body.find("guess") != std::string_view::npos)
        return {401, "{\"error\":\"wrong password\"}\n"};
    if (path != "/v1/chat/completions")
        return {200, "{\"demo\":true}\n"};
    thread_local std::minstd_rand random;
    const JsonFindings asked = searchJson(body, "max_tokens");
    const std::int64_t most =
        std::max<std::int64_t>(asked.hits.empty() ? 0 : parseInteger(asked.hits[0].text).value_or(0), 100);
    return {200, concat(R"({"usage":{"prompt_tokens":120,"completion_tokens":)",
                        most / 10 + static_cast<std::int64_t>(random()) % (most / 2), "}}\n")};
}

Crowd::Crowd()
{
    constexpr std::array firsts{"amber",   "birch",   "cobalt", "delta",  "ember",
                                "fjord",   "granite", "harbor", "indigo", "juniper",
                                "kestrel", "lumen",   "maple",  "nimbus", "onyx"};
    constexpr std::array seconds{"labs",  "works",  "health", "freight", "media",  "bank",
                                 "games", "retail", "travel", "foods",   "energy", "studio"};
    std::lognormal_distribution<double> searches(1.8, 0.6);
    int number = 0;
    for (const char *second : seconds) {
        for (const char *first : firsts) {
            const double rate = std::min(searches(m_random), 18.0);
            addTenant(concat(first, '-', second), concat("198.51.100.", ++number), rate, rate);
        }
    }
    addTenant("acme", "203.0.113.7", 90, 200);
    addTenant("globex", "203.0.113.23", 50, 120);
    addTenant("initech", "203.0.113.80", 25, 40);
    addTenant("umbrella", "2001:db8:17::5", 180, 300);
    addTenant("wonka", "203.0.113.42", 34, 20);
    addTenant("tyrell", "203.0.113.43", 27, 20);
    m_habits.push_back({{"hooli", "192.0.2.66", "GET", "/v1/search/items"}, 110, -4min, 20});
    m_habits.push_back({{"", "192.0.2.200", "POST", "/login"}, 2400, -2min});
    const std::string guess = R"({"username":"admin","password":"guess"})";
    m_habits.push_back({{"", "192.0.2.150", "POST", "/login", guess}, 4, -12min});
    m_habits.push_back({{"", "192.0.2.151", "POST", "/login", guess}, 3, -9min});
    const auto prompt = [](int maxTokens) {
        return concat(R"({"model":"demo","max_tokens":)", maxTokens, '}');
    };
    m_habits.push_back({{"acme", "203.0.113.7", "POST", "/v1/chat/completions", prompt(1000)}, 14});
    m_habits.push_back({{"initech", "203.0.113.80", "POST", "/v1/chat/completions", prompt(4000)}, 12});
}

void Crowd::addTenant(const std::string &name, const std::string &address, double searches, double others)
{
    m_habits.push_back({{name, address, "GET", "/v1/search/items"}, searches});
    m_habits.push_back({{name, address, "GET", concat("/v1/orders/", 1000 + m_habits.size())}, 0.8 * others});
    m_habits.push_back({{name, address, "POST", "/v1/orders"}, 0.2 * others});
    m_habits.push_back({{"", address, "POST", "/login"}, 0.1});
}

void Crowd::act(Duration time, Duration step, const std::function<void(const Visitor &)> &send)
{
    using Minutes = std::chrono::duration<double, std::ratio<60>>;
    const double tide = 1 + 0.12 * std::sin(Minutes(time).count() / 1.3);
    for (const Habit &habit : m_habits) {
        const double growth = std::clamp(1 + Minutes(time - habit.since).count(), 0.0, 1.0);
        const double expected =
            std::lerp(habit.earlier, habit.perMinute, growth) * tide * Minutes(step).count();
        for (int count = static_cast<int>(expected + std::uniform_real_distribution<double>()(m_random));
             count > 0; --count)
            send(habit.visitor);
    }
}

std::map<std::string, double> Crowd::usualRates() const
{
    std::map<std::string, double> rates;
    for (const Habit &habit : m_habits) {
        if (!habit.visitor.tenant.empty())
            rates[habit.visitor.tenant] += habit.earlier > 0 ? habit.earlier : habit.perMinute;
    }
    return rates;
}

std::vector<Talker> Crowd::talkers()
{
    std::vector<Talker> all;
    const auto addEditors = [&all](const char *tenant, const char *address, int sockets, int documents,
                                   Duration pause) {
        const std::string update("\0\2\2\0\0", 5); // Of Yjs.
        for (int i = 0; i < sockets; ++i)
            all.push_back({{tenant, address, "GET", concat("/docs/", tenant, '-', i % documents + 1)},
                           pause,
                           update,
                           true});
    };
    addEditors("acme", "203.0.113.7", 5, 3, 900ms);
    addEditors("stark", "203.0.113.40", 7, 3, 2500ms); // Too many connections.
    all.back().since = -9min;
    addEditors("wayne", "203.0.113.41", 4, 4, 1500ms); // Too many documents.
    all.back().since = -4min;
    addEditors("wonka", "203.0.113.42", 4, 1, 1500ms); // Too many users in one.
    all.back().since = -2min;
    addEditors("tyrell", "203.0.113.43", 1, 1, 190ms); // Too many operations.
    all.back().since = -3min;
    all.push_back(
        {{"hooli", "192.0.2.66", "GET", "/feed"}, 470ms, R"({"method":"ticker","id":1})", false, -4min});
    all.push_back(
        {{"oscorp", "203.0.113.99", "GET", "/rpc"}, 300ms, R"({"command":"report","id":1})", false, -7min});
    return all;
}

} // namespace headgate

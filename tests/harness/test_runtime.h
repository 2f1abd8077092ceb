// A whole runtime inside the test's process, on a free port. Owned by the test's thread, whose events it
// needs.
#pragma once

#include "core/base/text.h"
#include "core/config/document/syntax.h"
#include "core/manage/runtime/runtime.h"
#include "tests/harness/fake_upstream.h"
#include "tests/support/testing.h"

namespace headgate {

/// Makes an asynchronous call, and waits for its answer.
template <typename T, typename Call>
Result<T> answerOf(Call call)
{
    auto answer = std::make_shared<std::optional<Result<T>>>();
    call([answer](Result<T> result) { *answer = std::move(result); });
    if (!QTest::qWaitFor([&answer] { return answer->has_value(); }, testTimeout / 1ms))
        throw std::runtime_error("no answer came");
    return **std::move(answer);
}

/// Top-level fields in YAML, without `version`.
inline Node documentOf(const std::string &fields)
{
    return must(readDocument("version: 1\n" + fields, "test.yaml"));
}

inline std::uint16_t portOf(const std::string &url)
{
    return static_cast<std::uint16_t>(std::stoi(url.substr(url.rfind(':') + 1)));
}

struct TestRuntime {
    TestRuntime(const Clock &clock, const std::string &policy, const std::string &stateFolder = {},
                const std::string &settings = {}, FakeUpstream::Script script = {})
        : runtime(clock, {.stateFolder = stateFolder, .isWatched = true})
    {
        api.serve(std::move(script));
        QObject::connect(&runtime.monitoring(), &Monitoring::warned,
                         [this](const QString &text) { warnings += text.toStdString(); });
        const Node chosen = documentOf(
            (settings.starts_with("workers") ? "" : "workers: 1\n") +
            std::string("listen: '127.0.0.1:0'\ntrustedProxies: 127.0.0.1\nupstreams: {default: '") +
            api.url() + "'}\n" + settings);
        must(answerOf<std::monostate>(
            [&](const auto &done) { runtime.start(chosen, documentOf(policy), done); }));
    }

    [[nodiscard]] std::uint16_t port() const { return portOf(runtime.status().urls.front()); }
    [[nodiscard]] Message ask(std::string_view methodAndTarget, std::string_view headers = {}) const
    {
        return Wire::to(port()).ask(httpRequest(methodAndTarget, headers));
    }

    FakeUpstream api;
    std::string warnings;
    Runtime runtime;
};

} // namespace headgate

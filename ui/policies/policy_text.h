// The parts of a policy file in words. They are read from its document, which may have mistakes.
#pragma once

#include "core/config/policy/policy_reach.h"
#include "core/limits/limiter/quota.h"

#include <QCoreApplication>

namespace headgate {

/// A `policy` is an entry of the document's `policies`. All texts are plain.
class PolicyText {
    Q_DECLARE_TR_FUNCTIONS(PolicyText)

public:
    [[nodiscard]] static bool countsByAddress(const Node &policy);
    [[nodiscard]] static bool watches(const Node &document, const Node &policy);
    /// By the routes that name it. Messages win over the others.
    [[nodiscard]] static std::optional<Limited> useOf(const Node &document, const std::string &policy);
    /// That of the first route which names the policy and has one.
    [[nodiscard]] static std::string framingOf(const Node &document, const std::string &policy);
    /// Whether no caller is left with the policy's own limit.
    [[nodiscard]] static bool isSetByTiers(const Node &document, const std::string &policy);
    /// The tier's, or else the policy's own.
    [[nodiscard]] static const Node &limitFor(const Node &document, const std::string &policy,
                                              const std::string &tier);

    [[nodiscard]] static QString limit(Count limit);
    [[nodiscard]] static QString limit(const Node &limit);
    /// Such as `40 a minute`.
    [[nodiscard]] static QString amount(const Quota &quota);
    [[nodiscard]] static QString amount(const QString &number, const Node &policy);
    /// Such as `each tenant`. `key` is as a list is typed.
    [[nodiscard]] static QString forWhom(const QString &key);
    [[nodiscard]] static QString keyOf(const Node &policy);
    /// What it counts, such as `requests`.
    [[nodiscard]] static QString unit(const Node &document, const Node &policy);
    [[nodiscard]] static QString countedThings(const Node &document, const Node &policy);
    /// Such as `ban for 10 min after 5 refusals in 1 min`.
    [[nodiscard]] static QString ban(const Node &ban);
    [[nodiscard]] static QString queue(const Node &document, const Node &policy);
    /// Such as `refuse with 429`.
    [[nodiscard]] static QString response(const Node &document, const std::string &name, Limited use,
                                          const std::string &framing = {});
    /// Of an entry of `responses` by itself: what it does to a message, if it says, or else to a request.
    [[nodiscard]] static QString response(const Node &document, const Node &entry);
    /// Such as `30 to 2,000 a minute for each tenant`.
    [[nodiscard]] static QString summary(const Node &document, const Node &policy);
    /// Of what the policy's sentence leaves out.
    [[nodiscard]] static QString details(const Node &policy, bool usesRedis);
};

} // namespace headgate

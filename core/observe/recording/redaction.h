// Copies from live traffic what some policy files need for deciding, and no more. Immutable once it is made.
#pragma once

#include "core/limits/engine/message_limiter.h"
#include "core/limits/engine/regex_matcher.h"
#include "core/observe/recording/traffic_record.h"

#include <set>

namespace headgate {

class Redaction {
public:
    /// `live` is the file that the gateway decides by. Only that has it read tokens and framing.
    explicit Redaction(const PolicyFile &live);
    void include(const PolicyFile &file);
    /// What it copies, sorted, such as `header:x-api-key`. What is not a digest is named again with
    /// `|public`. A recording has all that a file reads if it has all the names of that file's redaction.
    [[nodiscard]] std::vector<std::string> names() const;

    void copyRequest(const RequestContext &context, TrafficRecord &record) const;
    void copyMessage(const MessageLimiter &limiter, TrafficRecord &record) const;

private:
    /// By name, whether no rule has declared the value public.
    using Secrecy = std::map<std::string, bool, std::less<>>;

    void include(const Key &key);
    void include(const Cost &cost);
    void include(const AnswerCost &cost);
    [[nodiscard]] bool isStated(const std::string &path, std::string_view value) const;
    void include(const std::vector<FieldTest> &tests);
    [[nodiscard]] std::string pathOf(const RequestContext &context) const;
    void copyToken(const Token &token, TrafficRecord &record) const;
    /// Adds to the fields that the record has.
    void copyFields(const Payload &payload, const Secrecy &fields, TrafficRecord &record) const;

    Secrecy m_headers{{"access-control-request-method", false}, {"origin", false}};
    Secrecy m_queries;
    Secrecy m_cookies;
    Secrecy m_claims;
    Secrecy m_parameters;
    Secrecy m_bodyKeys;
    Secrecy m_bodyFields;
    std::set<std::string> m_answerFields;
    std::set<std::string> m_reserveFields;
    AnswerCost::Field m_models; ///< All that have a weight.
    Secrecy m_messageFields;
    Secrecy m_namingFields;                            ///< Of answers that name a slot, or free one.
    std::set<std::string, std::less<>> m_statedValues; ///< Those that rules compare fields with.
    std::set<FramingKind> m_framings;
    std::map<std::string, RegexMatch> m_matches; ///< Those that are kept as marks, by their identities.
    RegexMatcher m_matcher;
    bool m_pathIsSecret = false;
    bool m_hasSecretParameter = false;
    bool m_hasTokens;
};

} // namespace headgate

// Gathers the named fields of one line, and makes an entry of them.
#pragma once

#include "core/observe/access_logs/field_names.h"

#include <deque>

namespace headgate {

class LineFields {
public:
    /// Starts a line, whose headers go straight into the empty `entry`.
    void start(LogEntry &entry, const LogFormat &format);
    /// The views must last as long as the entry.
    void take(const FieldMeaning &meaning, std::string_view name, std::string_view value);
    /// The first format that is named holds, but Caddy's layout is also that of others.
    void noteFormat(const LogFormat &format);
    /// Fills the entry, with views into this.
    [[nodiscard]] LineOutcome finish();

private:
    static constexpr std::size_t roles = std::size_t(FieldRole::Header);

    [[nodiscard]] std::string_view operator[](FieldRole role) const { return m_values[std::size_t(role)]; }
    std::string &spareText();
    void addMissingHeader(std::string_view name, std::string_view value);
    bool setTarget();
    bool setClient();
    [[nodiscard]] std::optional<Duration> statedDuration() const;
    LineOutcome setTime();

    LogEntry *m_entry = nullptr;
    const LogFormat *m_format = nullptr;
    std::array<std::string_view, roles> m_values{};
    std::array<int, roles> m_ranks{};
    std::vector<std::string_view> m_otherValues; ///< Any of them may be an address.
    std::deque<std::string> m_spareTexts;
    std::size_t m_usedTexts = 0;
};

} // namespace headgate

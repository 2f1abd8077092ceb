// The order of the fields in a line of text, as nginx's `log_format` or a W3C header states it.
#pragma once

#include "core/base/result.h"
#include "core/observe/access_logs/line_fields.h"

namespace headgate {

class LogLayout {
public:
    /// `format` must outlive it. The text may also be the whole directive, as it stands in nginx.conf.
    static Result<LogLayout> ofLogFormat(std::string_view text, const LogFormat &format);
    /// From what follows `#Fields:`. Its lines have `separator` between their fields.
    static Result<LogLayout> ofW3cFields(std::string_view names, char separator);

    /// Whether the layout ends in a text of its own, and so does the line.
    [[nodiscard]] bool hasEndingOf(std::string_view line) const;
    /// Fills an empty entry, with views into all the others. `unknownFormat` if the line has another layout.
    [[nodiscard]] LineOutcome parse(std::string_view line, LineFields &fields, Unescaper &unescaper,
                                    LogEntry &entry) const;

private:
    struct Field {
        std::string name;
        FieldMeaning meaning;
        int spaces = 0;             ///< How many its value always has.
        bool mayHaveSpaces = false; ///< Any number.
        bool endsAtPath = false;    ///< A path follows it directly.
        std::string after;          ///< The text up to the next field.

        [[nodiscard]] std::size_t lengthIn(std::string_view rest) const;
    };

    void add(std::string_view name);
    [[nodiscard]] Result<LogLayout> checked() &&;

    const LogFormat *m_format = nullptr;
    std::string m_start;
    std::vector<Field> m_fields;
    bool m_isW3c = false;
};

} // namespace headgate

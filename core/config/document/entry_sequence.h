// Lays out the entries of a list or a map after an edit, with the commas, blank lines and comments between.
#pragma once

#include "core/config/document/value_writer.h"

namespace headgate {

/// Takes the entries in their new order. The comments above one move with it, and outlive it.
class EntrySequence {
public:
    EntrySequence(const SourceText &text, const ValueWriter &writer, const Layout &parent, bool keepsMerge);

    // `text` replaces what stands from `entry` to `end`, or to `tail` in a block.
    void keep(std::size_t index, std::string_view text);
    void moveHere(std::size_t index, std::string_view text);
    void add(std::string_view text);
    /// Says beforehand that an entry goes elsewhere.
    void moveAway(std::size_t index) { m_isMoved[index] = true; }

    /// Whether a new entry gets a line of its own, and what that starts with.
    [[nodiscard]] bool isInLines() const { return m_separator.find_first_of("\r\n") == 0; }
    [[nodiscard]] const std::string &indent() const { return m_indent; }

    /// What replaces the text from the parent's `lead` to its `end`.
    [[nodiscard]] std::string finish();

private:
    /// What stands between an entry and the one before it.
    struct Gap {
        std::string_view loose;    ///< Up to the last blank line.
        std::string_view comments; ///< Right above the entry.
        std::string_view space;
    };

    [[nodiscard]] Gap gapBefore(std::size_t index) const;
    void passTo(std::size_t index);
    void passMerge();
    void put(std::string_view text);
    void putNewGap(const Gap &brought);
    void putEntry(std::string_view text, const Layout *old);

    const SourceText &m_text;
    const ValueWriter &m_writer;
    const Layout &m_parent;
    bool m_keepsMerge;
    bool m_isFlow;
    std::size_t m_inside; ///< Where the first gap starts.
    bool m_startsInLine;  ///< As the root does, and a block after a dash.
    std::string m_indent;
    std::string m_separator;
    std::string_view m_blankLine; ///< If the entries have one between them.
    std::vector<bool> m_isMoved;

    std::string m_out;
    std::size_t m_passed = 0;
    bool m_hasEntry = false;
    bool m_endsInComment = false;
    std::optional<std::size_t> m_comma; ///< Where the last entry has its comma in `m_out`.
};

} // namespace headgate

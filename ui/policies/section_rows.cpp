#include "ui/policies/section_rows.h"

#include "core/config/policy/policy_edits.h"
#include "core/config/policy/response_reader.h"
#include "core/config/policy/route_shadowing.h"
#include "ui/model/workspace.h"
#include "ui/policies/policy_text.h"
#include "ui/theme/format.h"

namespace headgate {
namespace {

QString listed(const Node &node)
{
    return Format::foreign(joined(node.texts(), ", "));
}

class SectionRows {
    Q_DECLARE_TR_FUNCTIONS(SectionRows)

public:
    SectionRows(Section section, Workspace &workspace)
        : m_section(section), m_document(workspace.draft().document()),
          m_applied(workspace.policy().applied()), m_reading(workspace.draft().reading()),
          m_comparison(workspace.impact().comparison())
    {
        if (section == Section::Routes && m_reading)
            m_shadowing = shadowingOf(m_reading->routes);
    }

    [[nodiscard]] TableRow rowAt(std::size_t index, const std::string &name) const
    {
        const std::vector<Node> &entries = m_document[fieldOf(m_section)].children;
        const Node &entry = index < entries.size() ? entries[index] : builtInResponses()[name];
        const bool hasMistake = !m_reading && isAboutEntry(m_reading.error().field, m_section, name);
        TableRow row{
            concat(index),
            {{Format::foreign(m_section == Section::Routes ? labelOfRoute(entry) : name), Tone::Plain, true},
             hasMistake                ? TableCell::chip(tr("mistake"), Tone::Refused)
             : index >= entries.size() ? TableCell::chip(tr("built in"), Tone::Muted)
                                       : stateOf(entry, index),
             m_section == Section::Policies ? fullnessOf(name) : TableCell()}};
        row.detail = m_section == Section::Policies ? PolicyText::summary(m_document, entry)
                     : m_section == Section::Routes ? ofRoute(entry)
                     : m_section == Section::Tiers  ? ofTier(entry)
                                                    : PolicyText::response(m_document, entry);
        return row;
    }

private:
    [[nodiscard]] TableCell stateOf(const Node &entry, std::size_t index) const
    {
        if (index < m_shadowing.size() && !m_shadowing[index].empty())
            return TableCell::chip(tr("unreachable"), Tone::Warning);
        if (m_section == Section::Policies && !PolicyText::useOf(m_document, entry.name))
            return TableCell::chip(tr("unused"), Tone::Warning);
        const Node &before = m_applied[fieldOf(m_section)];
        if (m_section == Section::Routes)
            return contains(before.children, entry) ? TableCell()
                                                    : TableCell::chip(tr("edited"), Tone::Accent);
        if (!before.find(entry.name))
            return TableCell::chip(tr("new"), Tone::Accent);
        const auto differsInTier = [&](const Node &tier) {
            return tier["limits"][entry.name] != m_applied["tiers"][tier.name]["limits"][entry.name];
        };
        if (before[entry.name] != entry || (m_section == Section::Policies &&
                                            std::ranges::any_of(m_document["tiers"].children, differsInTier)))
            return TableCell::chip(tr("edited"), Tone::Accent);
        return m_section == Section::Policies && PolicyText::watches(m_document, entry)
                   ? TableCell::chip(tr("watching"), Tone::Warning)
                   : TableCell();
    }

    /// How near its limit the client came that needed the most.
    [[nodiscard]] TableCell fullnessOf(const std::string &policy) const
    {
        if (!m_comparison)
            return {};
        double fullest = 0;
        for (const LimitImpact &limit : m_comparison->limits) {
            if (limit.policy == policy && limit.isBeyondTraffic())
                return {};
            if (limit.policy == policy && !limit.peaks.empty())
                fullest = std::max(fullest, percentUsed(limit.peaks.front().value, limit.quota.limit));
        }
        return TableCell::bar(std::min(fullest, 100.0));
    }

    static QString ofRoute(const Node &route)
    {
        QStringList only{listed(route["protocol"]), listed(route["framing"]), listed(route["hosts"]),
                         listed(route["addresses"]),
                         Format::foreign(joined(namesIn(route["headers"]), ", "))};
        for (const Node &match : route["matches"].items()) {
            if (match.find("in") && match["in"].text != "path")
                only += Format::foreign(concat(match["in"].text, " ~ ", match["regex"].text));
        }
        if (const std::optional<bool> signedIn = route["signedIn"].boolean())
            only += *signedIn ? tr("signed in") : tr("not signed in");
        only.removeAll(QString());
        QStringList effects{listed(route["policies"])};
        for (const Node &rule : route["messages"].children)
            effects += tr("messages: %1").arg(listed(rule["policies"]));
        if (route.find("respond"))
            effects += tr("answers %1").arg(listed(route["respond"]));
        effects.removeAll(QString());
        if (effects.isEmpty())
            effects += tr("no limit");
        return (only.isEmpty() ? effects : QStringList{only.join(", ")} + effects).join(" · ");
    }

    [[nodiscard]] QString ofTier(const Node &tier) const
    {
        QStringList who;
        if (const std::size_t count = tier["members"].items().size(); count > 0)
            who += tr("members: %1").arg(counted(count));
        if (tier.find("from"))
            who += tr("claim from %1").arg(listed(tier["from"]));
        else if (m_document.find("tierClaim"))
            who += tr("by claim");
        if (m_document["anonymousTier"].text == tier.name)
            who += tr("no token");
        if (m_document["defaultTier"].text == tier.name)
            who += tr("everyone else");
        return who.isEmpty() ? tr("nobody yet") : who.join(" · ");
    }

    Section m_section;
    const Node &m_document;
    const Node &m_applied;
    const Result<PolicyFile> &m_reading;
    const Comparison *m_comparison;
    std::vector<std::vector<std::size_t>> m_shadowing;
};

} // namespace

std::string fieldOf(Section section)
{
    return std::array{"policies", "routes", "tiers", "responses"}[static_cast<std::size_t>(section)];
}

std::vector<std::string> namesOfEntries(Section section, const Node &document)
{
    const Node &entries = document[fieldOf(section)];
    std::vector<std::string> names = namesIn(entries);
    for (std::size_t i = 0; section == Section::Routes && i < names.size(); ++i)
        names[i] = concat(i);
    for (const Node &response : builtInResponses().children) {
        if (section == Section::Responses && !entries.find(response.name))
            names.push_back(response.name);
    }
    return names;
}

QString pathOfEntry(Section section, const Node &document, std::size_t index)
{
    return shown(concat(fieldOf(section), '/', namesOfEntries(section, document).at(index)));
}

bool isWithin(const std::string &field, const QString &path)
{
    return (field + '/').starts_with(path.toStdString() + '/');
}

bool isAboutEntry(const std::string &field, Section section, const std::string &name)
{
    return isWithin(field, shown(fieldOf(section) + '/' + name)) ||
           (section == Section::Policies && policyOfTierLimit(field) == name);
}

std::optional<std::string> policyOfTierLimit(const std::string &field)
{
    const QStringList path = shown(field).split('/');
    return path.size() == 4 && path[0] == "tiers" && path[2] == "limits"
               ? std::optional(path[3].toStdString())
               : std::nullopt;
}

std::vector<TableRow> rowsOf(Section section, Workspace &workspace)
{
    const SectionRows maker(section, workspace);
    std::vector<TableRow> rows;
    for (const std::string &name : namesOfEntries(section, workspace.draft().document()))
        rows.push_back(maker.rowAt(rows.size(), name));
    return rows;
}

} // namespace headgate

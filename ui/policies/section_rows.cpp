#include "ui/policies/section_rows.h"

#include "core/base/text.h"
#include "core/config/policy/policy_edits.h"
#include "core/config/policy/route_shadowing.h"

#include <QCoreApplication>

namespace headgate {
namespace {

QString shown(const Node &node)
{
    return QString::fromStdString(joined(node.texts(), ", "));
}

class SectionRows {
    Q_DECLARE_TR_FUNCTIONS(SectionRows)

public:
    static Rows policies(const Node &document)
    {
        Rows rows{{tr("Policy"), tr("Limit"), tr("Key")}};
        for (const Node &policy : document["policies"].children) {
            QString limit = shown(policy["limit"]);
            if (policy["limit"].integer())
                limit = policy.find("window") ? tr("%1 in %2").arg(limit, shown(policy["window"]))
                                              : tr("%1 at a time").arg(limit);
            if ((policy.find("shadow") ? policy : document)["shadow"].boolean().value_or(false))
                limit = tr("%1 (shadow)").arg(limit);
            Cell name{QString::fromStdString(policy.name)};
            if (!isUsed(document, policy.name))
                name = {tr("%1 (unused)").arg(name.text),
                        tr("No route names this policy, so it limits nothing."), Cell::Look::Quiet};
            rows.cells.push_back({name, {limit}, {policy.find("key") ? shown(policy["key"]) : "ip"}});
        }
        return rows;
    }

    static Rows routes(const Node &document, const Result<PolicyFile> &reading)
    {
        Rows rows{{tr("Route"), tr("Only for"), tr("Policies")}};
        for (const Node &route : document["routes"].children) {
            QStringList effects;
            if (!route["policies"].items().empty())
                effects << shown(route["policies"]);
            if (const std::size_t rules = route["messages"].children.size(); rules > 0)
                effects << tr("message rules: %1").arg(rules);
            if (route.find("respond"))
                effects << tr("answers %1").arg(shown(route["respond"]));
            rows.cells.push_back(
                {{QString("%1. %2")
                      .arg(rows.cells.size() + 1)
                      .arg(QString::fromStdString(labelOfRoute(route)))},
                 {conditionsOf(route)},
                 effects.isEmpty() ? Cell{tr("no limit"), {}, Cell::Look::Quiet} : Cell{effects.join("; ")}});
        }
        if (!reading)
            return rows;
        const auto shadowing = shadowingOf(reading->routes);
        for (std::size_t i = 0; i < shadowing.size(); ++i) {
            QStringList takers;
            for (const std::size_t taker : shadowing[i])
                takers << rows.cells[taker][0].text;
            if (Cell &name = rows.cells[i][0]; !takers.isEmpty())
                name = {tr("%1 (shadowed)").arg(name.text),
                        tr("No request reaches this route. All that it matches goes to: %1. Move it up, or "
                           "narrow what is above it.")
                            .arg(takers.join("; ")),
                        Cell::Look::Quiet};
        }
        return rows;
    }

    static Rows tiers(const Node &document)
    {
        Rows rows{{tr("Tier"), tr("Who is in it")}};
        for (const Node &policy : document["policies"].children)
            rows.headings << QString::fromStdString(policy.name);
        for (const Node &tier : document["tiers"].children) {
            std::vector<Cell> row{{QString::fromStdString(tier.name)}, {membersOf(document, tier)}};
            for (const Node &policy : document["policies"].children) {
                if (const Node *own = tier["limits"].find(policy.name))
                    row.push_back({shown(*own), tr("Empty the cell for the policy's own limit."),
                                   Cell::Look::Plain, shown(*own)});
                else
                    row.push_back({tr("(%1)").arg(shown(policy["limit"])),
                                   tr("The policy's own limit. Type to give this tier another."),
                                   Cell::Look::Quiet, ""});
            }
            rows.cells.push_back(std::move(row));
        }
        return rows;
    }

    static Rows responses(const Node &document)
    {
        Rows rows{{tr("Response"), tr("What it does")}};
        for (const Node &response : document["responses"].children) {
            QStringList effects;
            if (response.find("status") || response.find("body"))
                effects << (response.find("status") ? tr("answers with %1").arg(shown(response["status"]))
                                                    : tr("answers over HTTP"));
            if (response.find("close"))
                effects << tr("closes with %1").arg(shown(response["close"]["code"]));
            if (response.find("reply"))
                effects << tr("replies");
            if (response["drop"].boolean().value_or(false))
                effects << tr("drops");
            rows.cells.push_back({{QString::fromStdString(response.name)}, {effects.join("; ")}});
        }
        return rows;
    }

private:
    static QString conditionsOf(const Node &route)
    {
        QStringList all{shown(route["protocol"]), shown(route["hosts"]), shown(route["addresses"])};
        if (const std::optional<bool> signedIn = route["signedIn"].boolean())
            all << (*signedIn ? tr("signed in") : tr("not signed in"));
        for (const Node &header : route["headers"].children)
            all << QString::fromStdString(header.name);
        all.removeAll(QString());
        return all.join(", ");
    }

    static bool isUsed(const Node &document, const std::string &policy)
    {
        const auto names = [&policy](const Node &user) { return contains(user["policies"].texts(), policy); };
        return std::ranges::any_of(document["routes"].children, [&names](const Node &route) {
            return names(route) || std::ranges::any_of(route["messages"].children, names);
        });
    }

    static QString membersOf(const Node &document, const Node &tier)
    {
        constexpr std::size_t maxNamed = 3;
        QStringList who;
        if (const std::size_t count = tier["members"].items().size(); count > 0)
            who << (count <= maxNamed ? shown(tier["members"]) : tr("%L1 members").arg(count));
        if (tier.find("from"))
            who << tr("claim from %1").arg(shown(tier["from"]));
        else if (document.find("tierClaim"))
            who << tr("by claim");
        if (document["anonymousTier"].text == tier.name)
            who << tr("no token");
        if (document["defaultTier"].text == tier.name)
            who << tr("everyone else");
        return who.join("; ");
    }
};

Rows plainRowsOf(Section section, const Node &document, const Result<PolicyFile> &reading)
{
    if (section == Section::Policies)
        return SectionRows::policies(document);
    if (section == Section::Routes)
        return SectionRows::routes(document, reading);
    return section == Section::Tiers ? SectionRows::tiers(document) : SectionRows::responses(document);
}

} // namespace

std::string fieldOf(Section section)
{
    return std::array{"policies", "routes", "tiers", "responses"}[static_cast<std::size_t>(section)];
}

QString pathOfEntry(Section section, const Node &document, std::size_t index)
{
    const std::string field = fieldOf(section);
    return QString::fromStdString(concat(
        field, '/', section == Section::Routes ? concat(index) : document[field].children[index].name));
}

bool isWithin(const std::string &field, const QString &path)
{
    return (field + '/').starts_with(path.toStdString() + '/');
}

Rows rowsOf(Section section, const Node &document, const Result<PolicyFile> &reading)
{
    Rows rows = plainRowsOf(section, document, reading);
    for (std::size_t i = 0; !reading && i < rows.cells.size(); ++i) {
        const QString path = pathOfEntry(section, document, i);
        for (int column = 0; column < rows.headings.size(); ++column) {
            if (isWithin(reading.error().field,
                         column == 0 ? path : path + "/limits/" + rows.headings[column])) {
                rows.cells[i][column].text.prepend("⚠ ");
                rows.cells[i][column].look = Cell::Look::Strong;
            }
        }
    }
    return rows;
}

} // namespace headgate

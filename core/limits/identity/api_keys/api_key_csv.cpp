#include "core/limits/identity/api_keys/api_key_csv.h"

#include "core/base/calendar.h"
#include "core/base/csv.h"
#include "core/base/digest.h"
#include "core/base/text.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace headgate {
namespace {

struct Columns {
    explicit Columns(const CsvRow &headings)
        : tenant(headings.columnHeaded({"tenant", "customer", "account", "member"})),
          secret(headings.columnHeaded({"secret"}, true)),
          digest(headings.columnHeaded({"sha256", "digest"}, true)),
          name(headings.columnHeaded({"name", "keyname", "label", "description"}, true)),
          tier(headings.columnHeaded({"tier", "plan"})), billingDay(headings.columnHeaded({"billingday"})),
          expiry(headings.columnHeaded({"expires", "expiresat", "expiry"}))
    {
        if (!secret)
            secret = headings.columnHeaded({"apikey", "key", "token"}, true);
    }

    std::optional<std::size_t> tenant;
    std::optional<std::size_t> secret;
    std::optional<std::size_t> digest;
    std::optional<std::size_t> name;
    std::optional<std::size_t> tier;
    std::optional<std::size_t> billingDay;
    std::optional<std::size_t> expiry;
};

Result<std::string> digestIn(const std::string &secret, const std::string &stated)
{
    constexpr std::size_t shortestSecret = 8;
    if (secret.empty() && stated.empty())
        return Error{"this row has no key"};
    if (secret.empty()) {
        const std::string digest = lowerCased(stated);
        if (digest.size() != 64 || digest.find_first_not_of("0123456789abcdef") != std::string::npos)
            return Error{"a SHA-256 digest is 64 hex digits"};
        return digest;
    }
    if (isRoundedBySpreadsheet(secret))
        return Error{"the spreadsheet has rounded this key. Format that column as text, and save it again."};
    if (secret.size() < shortestSecret ||
        !std::all_of(secret.begin(), secret.end(), [](char c) { return c > ' ' && c <= '~'; }))
        return Error{concat("a key is at least ", shortestSecret, " ASCII characters, with no space")};
    return sha256InHex(secret);
}

Result<ExistingApiKey> keyIn(const CsvRow &row, const Columns &columns)
{
    const auto cell = [&row](std::optional<std::size_t> column) { return column ? row.at(*column) : ""; };
    NewApiKey key{cell(columns.tenant), cell(columns.name)};
    if (key.tenant.empty())
        return Error{"this row names no tenant"};
    if (isRoundedBySpreadsheet(key.tenant))
        return Error{
            "the spreadsheet has rounded this tenant. Format that column as text, and save it again."};
    if (const std::string tier = cell(columns.tier); !tier.empty())
        key.claims["tier"] = tier;
    if (const std::string day = cell(columns.billingDay); !day.empty()) {
        const double number = parseNumber(day).value_or(0);
        if (number < 1 || number > Calendar::lastBillingDay || number != std::floor(number))
            return Error{"a billing day is a number from 1 to 31"};
        key.claims["billingDay"] = concat(static_cast<int>(number));
    }
    if (const std::string written = cell(columns.expiry); !written.empty()) {
        const std::optional<ApiKeyExpiry> expiry = ApiKeyExpiry::parse(lowerCased(written));
        if (!expiry)
            return Error{"write the expiry as 2027-01-31, or as 2027-01-31T12:00:00Z"};
        key.expiry = *expiry;
    }
    const Status checked = checkApiKey(key);
    Result<std::string> digest =
        checked ? digestIn(cell(columns.secret), cell(columns.digest)) : checked.error();
    if (!digest)
        return digest.error();
    return ExistingApiKey{std::move(key), *std::move(digest)};
}

} // namespace

Result<std::vector<ExistingApiKey>> readApiKeyCsv(std::string_view bytes)
{
    const Result<std::vector<CsvRow>> rows = readCsv(bytes);
    if (!rows)
        return rows.error();
    const auto headings = std::find_if(rows->begin(), rows->end(), [](const CsvRow &row) {
        const Columns columns(row);
        return columns.tenant && (columns.secret || columns.digest);
    });
    if (headings == rows->end())
        return Error{R"(the file needs a row of headings, with "tenant" and either "key" or "sha256")",
                     Position()};
    const Columns columns(*headings);
    std::vector<ExistingApiKey> keys;
    std::unordered_map<std::string, const CsvRow *> firstRows;
    for (auto row = headings + 1; row != rows->end(); ++row) {
        if (row->cells == headings->cells)
            continue;
        Result<ExistingApiKey> key = keyIn(*row, columns);
        if (!key)
            return row->mistake(key.error().message);
        const auto [first, isNew] = firstRows.emplace(key->sha256, &*row);
        if (first->second->cells != row->cells)
            return row->mistake(concat("this key is already in line ", first->second->line));
        if (isNew)
            keys.push_back(*std::move(key));
    }
    if (keys.empty())
        return Error{"the file lists no key"};
    return keys;
}

} // namespace headgate

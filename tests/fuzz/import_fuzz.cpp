// Files of other programs: a spreadsheet's list of members if the first byte is `m`, and else nginx's
// configuration.
#include "core/base/encoding.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/nginx_import/nginx_import.h"
#include "core/config/policy/member_list.h"
#include "core/config/policy/policy_reader.h"
#include "core/limits/identity/api_keys/api_key_csv.h"
#include "tests/fuzz/fuzzing.h"

#include <set>

namespace headgate {
namespace {

/// The importer reads whatever an `include` names, and no input may lead it to this machine's own files.
bool includesOnlyThePart(std::string_view bytes)
{
    const Result<std::string> decoded = decodeText(bytes);
    const std::string_view text = decoded ? *decoded : bytes;
    for (std::size_t at = text.find("include"); at != std::string::npos; at = text.find("include", at + 1)) {
        if (!text.substr(at).starts_with("include part;"))
            return false;
    }
    return true;
}

/// What follows a form feed is a second file.
void fuzzNginx(std::string_view part)
{
    const std::string_view main = takeUntil(part, '\f');
    if (!includesOnlyThePart(main) || !includesOnlyThePart(part))
        return;
    scratchFile("part", part);
    const Result<Import> import = importNginx(scratchFile("nginx.conf", main));
    if (!isAccepted(import))
        return check(!import.error().file.empty(), "an error names its file", import.error().message);
    const std::string saved = writeJson(import->policy);
    accepted(readPolicy(accepted(readJson(saved, JsonDialect::Strict), "an import is JSON", saved)),
             "an import is a valid policy", saved);
}

void fuzzApiKeys(std::string_view bytes)
{
    const Result<std::vector<ExistingApiKey>> keys = readApiKeyCsv(bytes);
    if (!isAccepted(keys))
        return;
    std::set<std::string> digests;
    for (const ExistingApiKey &each : *keys) {
        check(checkApiKey(each.key) && each.sha256.size() == 64, "a key is fit to be imported",
              each.key.tenant);
        check(digests.insert(each.sha256).second, "a key is listed once", each.sha256);
    }
}

void fuzzMembers(std::string_view bytes)
{
    const std::vector<std::string> tiers{"free", "Pro"};
    const Result<std::vector<Membership>> members = readMemberList(bytes, tiers, "free");
    if (!isAccepted(members))
        return;
    std::set<std::string> tenants;
    for (const Membership &member : *members) {
        check(!member.tenant.empty() && isUtf8(member.tenant) && contains(tiers, member.tier),
              "a member has a name and a known tier", member.tenant);
        check(tenants.insert(member.tenant).second, "a tenant is listed once", member.tenant);
    }
}

} // namespace

void fuzz(std::string_view input)
{
    const auto kind = takeByte(input);
    if (kind == 'm')
        fuzzMembers(input);
    else if (kind == 'k')
        fuzzApiKeys(input);
    else
        fuzzNginx(input);
}

} // namespace headgate

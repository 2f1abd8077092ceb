#include "core/config/deployment/deployment.h"

#include "core/base/host.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/yaml.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/settings/admin_settings.h"
#include "core/config/settings/environment.h"
#include "core/config/storage/pending_file.h"
#include "core/limits/engine/key_label.h"

#include <QDir>
#include <QUrl>

#include <list>

namespace headgate {
namespace {

constexpr std::array fileNames{"policy.json", "settings.yaml", "README.md"};

/// The settings as they are on the server, and what has to be put there.
class ServerSettings {
public:
    explicit ServerSettings(const Settings &settings) : document(settings.document)
    {
        for (const char *field : {"$schema", "preset"})
            document.remove(field);
        document.set("policy", Node::ofText("policy.json"));
        document.set("stateFolder", Node::ofText("/var/lib/headgate"));
        if (Node *recording = document.find("recording"))
            recording->remove("file");
        if (!settings.accessLogFile.empty() && settings.accessLogFile != "-")
            document.find("accessLog")->set("file", Node::ofText("/var/log/headgate/access.log"));
        movePassword("url", "passwordFile", settings.redis.url);
        movePassword("regionalUrl", "regionalPasswordFile", settings.redis.regionalUrl);
        relocate(document, {}, false);
    }

    Node document;
    std::vector<std::pair<std::string, std::string>> secrets; ///< A file's name, and the field that names it.
    std::vector<std::string> strippedUrls;

private:
    void movePassword(std::string_view field, std::string_view fileField, const std::optional<RedisUrl> &url)
    {
        if (!url || url->password.empty())
            return;
        document.find("redis")->set(field, Node::ofText(url->text()));
        document.find("redis")->set(
            fileField, Node::ofText(field == "url" ? "redis-password" : "regional-redis-password"));
    }

    void relocate(Node &node, const std::string &field, bool isPath)
    {
        for (Node &child : node.children) {
            const bool namesFile = isPath || child.name.ends_with("File") || child.name.ends_with("Files");
            relocate(child, child.name.empty() ? field : concat(field, field.empty() ? "" : ".", child.name),
                     namesFile && field != "upstreams");
        }
        if (node.kind != Node::Kind::Text)
            return;
        const QUrl url(QString::fromStdString(node.text));
        if (isPath) {
            node.text = "secrets/" + nameFor(node.text, field);
        } else if (url.scheme().startsWith("http") && (url.hasQuery() || !url.userInfo().isEmpty())) {
            node.text = url.toString(QUrl::RemoveUserInfo | QUrl::RemoveQuery).toStdString();
            strippedUrls.push_back(field);
        }
    }

    std::string nameFor(const std::string &path, const std::string &field)
    {
        if (const auto known = m_names.find(path); known != m_names.end())
            return known->second;
        std::string name = QFileInfo(QString::fromStdString(path)).fileName().toStdString();
        std::replace_if(
            name.begin(), name.end(), [](char c) { return !isLetter(c) && !isDigit(c) && c != '.'; }, '-');
        name.erase(0, name.find_first_not_of(".-"));
        while (name.empty() || std::any_of(secrets.begin(), secrets.end(),
                                           [&name](const auto &secret) { return secret.first == name; }))
            name = concat(secrets.size() + 1, '-', name);
        secrets.emplace_back(name, field);
        return m_names[path] = name;
    }

    std::map<std::string, std::string> m_names;
};

std::string attachingTo(const ServerSettings &server, const Settings &settings)
{
    const std::optional<AdminSettings> admin = adminSettingsOf(settings);
    if (!admin || admin->tokenFile.empty())
        return {};
    const std::string token = QFileInfo(QString::fromStdString(server.document["admin"]["tokenFile"].text))
                                  .fileName()
                                  .toStdString();
    const std::string address = admin->listener.address.text();
    const int port = admin->listener.address.port;
    const bool isLocal = isLoopbackHost(admin->listener.address.host);
    return concat("\n## Attach the console\n\nThe admin API listens on `", address,
                  "`. If nobody has a token for it yet, make one before the commands above, with `openssl "
                  "rand -hex 32 > ",
                  token, "`. Then, on a workstation with a copy of that file:\n\n```sh\n",
                  isLocal ? concat("ssh -fN -L ", port, ':', address, " SERVER\n") : "", "headgate --attach ",
                  admin->listener.usesTls() ? "https://" : "http://",
                  isLocal ? "127.0.0.1:" : "SERVER:", port, " --admin-token-file ", token, "\n```\n");
}

std::string stepsFor(const ServerSettings &server, const Settings &settings)
{
    std::string page = "# Deploying this Headgate policy\n\n`policy.json` holds the rules, and "
                       "`settings.yaml` says where to listen "
                       "and forward. Neither holds a secret.\n\n## Secrets to supply\n\n";
    page += server.secrets.empty()
                ? "None.\n"
                : "Get these from whoever made this folder, by a safe way, and put them beside this page. "
                  "The commands below copy them into the folder `secrets`, where `settings.yaml` looks for "
                  "them.\n\n"
                  "| File | For the setting |\n|---|---|\n";
    for (const auto &[name, field] : server.secrets)
        append(page, "| `", name, "` | `", field, "` |\n");

    page += "\n## Check in settings.yaml\n\n";
    for (const ListenerSettings &listener : settings.listeners)
        append(page, "- It listens on `", listener.address.text(),
               isLoopbackHost(listener.address.host)
                   ? "`, which only the server itself can reach. Use `0.0.0.0` for all.\n"
                   : "`.\n");
    for (const UpstreamSettings &upstream : settings.upstreams)
        append(page, "- The upstream `", upstream.name, "` is `", upstream.text(),
               isLoopbackHost(upstream.first().url.endpoint.host)
                   ? "`, so the API must run on the same server.\n"
                   : "`.\n");
    if (settings.trustedProxies.empty())
        page += "- Behind a load balancer, list it under `trustedProxies`, or all clients count as one "
                "address.\n";
    for (const std::string &field : server.strippedUrls)
        append(page, "- `", field,
               "` had a password or a query, which was left out. Put it back if it is needed.\n");

    page += "\n## Commands\n\nOn the Debian release that the package was built for, in this folder, with the "
            "gateway's package beside it:\n\n```sh\n"
            "sudo apt install ./headgate-gateway_*.deb\nsudo install -m 644 settings.yaml policy.json "
            "/etc/headgate/\n";
    for (const auto &[name, field] : server.secrets)
        append(page, "sudo install -m 640 -g headgate ", name, " /etc/headgate/secrets/", name, '\n');
    return page +
           "sudo systemctl enable --now headgate\nsudo systemctl restart headgate\n```\n\n"
           "`journalctl -u headgate` shows its log. After a change to any of these files, `sudo systemctl "
           "reload headgate` applies "
           "it without dropping a connection.\n" +
           attachingTo(server, settings);
}

} // namespace

Node withoutSecrets(const PolicyFile &file)
{
    Node document = file.document;
    const auto hide = [&file](std::string &written, const Key &key) {
        if (std::string label = labelMeantBy(written, key, file.ipv6Prefix);
            label.find(digestPrefix) != std::string::npos)
            written = std::move(label);
    };
    for (const Policy &policy : file.policies) {
        for (const char *field : {"overrides", "billingDays"}) {
            Node *byKey = document.find("policies")->find(policy.name)->find(field);
            for (Node &entry : byKey ? std::span(byKey->children) : std::span<Node>())
                hide(entry.name, withTenantExpanded(policy.key, file.tenant));
        }
    }
    for (const Tier &tier : file.tiers) {
        if (Node *members = document.find("tiers")->find(tier.name)->find("members")) {
            for (Node &member : members->isScalar() ? std::span(members, 1) : std::span(members->children))
                hide(member.text, file.tenant);
        }
    }
    for (std::size_t i = 0; i < file.routes.size(); ++i) {
        for (const auto &[name, value] : file.routes[i].headers) {
            if (value != "*" && !value.starts_with(digestPrefix) &&
                KeyPart{KeyPart::Source::Header, name}.soundsLikeCredential())
                document.find("routes")->children[i].find("headers")->set(name,
                                                                          Node::ofText(digestLabel(value)));
        }
    }
    return document;
}

Node withAdminApi(Node settings)
{
    Node &admin = settings.set("admin", std::as_const(settings)["admin"]);
    if (!admin.find("address"))
        admin.set("address", Node::ofText("127.0.0.1:9090"));
    if (!admin.find("tokenFile"))
        admin.set("tokenFile", Node::ofText("admin-token"));
    return settings;
}

bool holdsDeployment(const std::string &folder)
{
    return std::any_of(fileNames.begin(), fileNames.end(), [&folder](const char *name) {
        return QDir(QString::fromStdString(folder)).exists(name);
    });
}

Status exportDeployment(const Settings &settings, const PolicyFile &policy, const std::string &folder,
                        bool mayReplace)
{
    if (settings.lacksUpstream())
        return Error{"the settings have no upstream"};
    if (Status bound = checkBindings(policy, settings.bindings()); !bound)
        return bound;
    if (!mayReplace && holdsDeployment(folder))
        return Error{.message = "this folder already has a policy.json, a settings.yaml or a README.md",
                     .file = folder};
    QDir().mkpath(QString::fromStdString(folder));
    const ServerSettings server(settings);
    const std::array texts{writeJson(withoutSecrets(policy)), writeYaml(withLiteralsEscaped(server.document)),
                           stepsFor(server, settings)};
    // All have their room before any is replaced, so a full disk leaves no mix of old and new.
    std::list<PendingFile> files;
    for (std::size_t i = 0; i < texts.size(); ++i) {
        if (Status written = files.emplace_back(concat(folder, '/', fileNames.at(i))).write(texts.at(i));
            !written)
            return written;
    }
    for (PendingFile &file : files) {
        if (Status saved = file.commit(); !saved)
            return saved;
    }
    return success;
}

} // namespace headgate

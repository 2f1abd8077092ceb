// The manual's examples, run as they are written.
#include "core/base/text.h"
#include "tests/harness/child_process.h"
#include "tests/harness/fake_upstream.h"
#include "tests/support/manual.h"
#include "tests/support/paths.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/testing.h"

#include <QDir>

using namespace headgate;

namespace {

QStringList pages()
{
    QStringList names{"README.md"};
    for (const QString folder : {"docs/", "docs/guides/"}) {
        for (const QString &name : QDir(sourcePath(folder)).entryList({"*.md"}))
            names << folder + name;
    }
    return names;
}

QString textOf(const QString &page)
{
    QFile file(sourcePath(page));
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

bool hasHeading(const QString &page, const QString &anchor)
{
    const QStringList headings = textOf(page).split('\n').filter(QRegularExpression("^#+ "));
    return std::any_of(headings.begin(), headings.end(), [&anchor](const QString &heading) {
        return heading.toLower().remove(QRegularExpression("^#+ |[^\\w -]")).replace(' ', '-') == anchor;
    });
}

/// The files, the API and the free ports that the examples take for granted.
class Reader {
public:
    Reader()
    {
        m_api.serve();
        m_folder.write("access.log",
                       R"(203.0.113.7 - - [25/Dec/2026:10:00:00 +0000] "GET /orders HTTP/1.1" 200 2)"
                       "\n");
        m_folder.write("app.log", "2026-12-25T10:00:00Z|203.0.113.7|GET /orders HTTP/1.1|200|k1|eu\n");
        m_folder.write("nginx.conf", "http { limit_req_zone $binary_remote_addr zone=a:1m rate=1r/s;\n"
                                     "server { location / { limit_req zone=a; } } }");
    }

    void type(QString line)
    {
        line.replace("/etc/nginx/", "")
            .replace("127.0.0.1:3000", "127.0.0.1:" + QString::number(m_api.port()));
        const bool serves = line.startsWith("headgatectl serve");
        if (serves && !line.contains("--listen") && !line.contains("--decide"))
            line += " --listen 127.0.0.1:8080";
        for (const auto &[written, actual] : m_ports)
            line.replace(written, ':' + QString::number(actual));
        const Arguments shell{"-c",
                              "exec " + line.replace(QRegularExpression("^headgatectl"),
                                                     QString::fromStdString(headgatectlPath()))
                                            .replace(QRegularExpression("^curl"), "curl --fail --noproxy '*'")
                                            .toStdString()};
        if (serves) {
            m_server.emplace("sh", shell, m_folder.path(""));
            m_server->awaitLine("listening on");
        } else if (const Finished run = runProgram("sh", shell, m_folder.path("")); run.exitCode != 0) {
            QFAIL(concat(shell.back(), ": ", run.errors).c_str());
        }
    }

private:
    FakeUpstream m_api;
    ScratchFolder m_folder;
    std::map<QString, std::uint16_t> m_ports{
        {":8080", freePort()}, {":8081", freePort()}, {":9090", freePort()}};
    std::optional<ChildProcess> m_server;
};

} // namespace

class ManualTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyPolicyAndSettingsFileIsValid()
    {
        int checked = 0;
        for (const QString &page : pages()) {
            for (const std::string language : {"json", "yaml"}) {
                for (const std::string &example : examplesIn(page, language.c_str())) {
                    if (!example.starts_with("version") &&
                        example.find(R"("version": 1)") == std::string::npos)
                        continue;
                    const ScratchFolder folder;
                    const std::string file = folder.write("example." + language, example);
                    const Finished policy = runProgram(headgatectlPath(), {"check", file});
                    const Finished settings = runProgram(headgatectlPath(), {"check", "--as-settings", file});
                    QVERIFY2(policy.exitCode == 0 || settings.exitCode == 0,
                             concat(page.toStdString(), ": ", policy.errors, settings.errors).c_str());
                    ++checked;
                }
            }
        }
        QVERIFY(checked >= 5);
    }

    /// Blocks that install, build or open the window are left to packaging/verify and the console's tests,
    /// and the guides to tests/e2e/guides.test.js.
    void everyCommandSucceeds()
    {
        int typed = 0;
        for (const QString &page : pages()) {
            if (page == "docs/tutorial.md") // Its gateway is the console's.
                continue;
            Reader reader;
            for (const std::string &example : examplesIn(page, "sh")) {
                if (!example.starts_with("headgatectl") && !example.starts_with("curl") &&
                    !example.starts_with("openssl"))
                    continue;
                for (const QString &line :
                     QString::fromStdString(example).remove("\\\n").split('\n', Qt::SkipEmptyParts)) {
                    reader.type(line);
                    ++typed;
                }
            }
        }
        QVERIFY(typed >= 8);
    }

    void theIndexListsEveryPage()
    {
        for (QString page : pages().filter(QRegularExpression("^docs/(?!index)")))
            QVERIFY2(textOf("docs/index.md").contains("](" + page.remove("docs/") + ") |"), qPrintable(page));
    }

    void everyLinkLeadsSomewhere()
    {
        const QRegularExpression link(R"(\]\(([^):#]*)(?:#([^)]*))?\))");
        for (const QString &page : pages()) {
            for (const QRegularExpressionMatch &match : link.globalMatch(textOf(page))) {
                const QString target =
                    match.captured(1).isEmpty() ? page : QFileInfo(page).path() + '/' + match.captured(1);
                QVERIFY2(QFile::exists(sourcePath(target)) &&
                             (match.captured(2).isEmpty() || hasHeading(target, match.captured(2))),
                         qPrintable(page + ": " + match.captured(0)));
            }
        }
    }
};

QTEST_GUILESS_MAIN(ManualTest)
#include "manual_test.moc"

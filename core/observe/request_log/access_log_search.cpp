#include "core/observe/request_log/access_log_search.h"

#include "core/base/clock.h"
#include "core/base/text.h"
#include "core/config/document/json.h"

#include <QByteArrayMatcher>
#include <QFile>
#include <QFileInfo>

namespace headgate {

namespace {

std::optional<Event> eventOf(const Node &line)
{
    const std::optional<WallTime> time = parseIsoTime(line["time"].text);
    if (!time)
        return std::nullopt;
    std::vector<std::string> facts;
    for (const char *name : {"verdict", "cause", "wouldRefuse", "durationMs", "delayMs", "upstream",
                             "upstreamStatus", "upstreamMs", "upstreamRequestId", "userAgent"}) {
        if (line.find(name))
            facts.push_back(concat(name, ": ", line[name].text));
    }
    return Event{.id = time->time_since_epoch().count(),
                 .time = *time,
                 .kind = Event::Kind::Logged,
                 .code = static_cast<int>(line["status"].integer().value_or(0)),
                 .client = line["client"].text,
                 .tenant = line["tenant"].text,
                 .tier = line["tier"].text,
                 .method = line["method"].text,
                 .path = line["path"].text,
                 .route = line["route"].text,
                 .policy = line["policy"].text,
                 .cause = line["verdict"].text,
                 .answer = joined(facts, ", "),
                 .subject = line.find("websocket") ? Event::Subject::Handshake : Event::Subject::Request,
                 .requestId = line["requestId"].text,
                 .protocol = line["protocol"].text};
}

} // namespace

std::optional<Event> findInAccessLog(const std::string &path, std::string_view requestId)
{
    constexpr qint64 step = 1 << 20;
    constexpr qint64 longestLine = 16 << 10;
    QFile file(QString::fromStdString(path));
    if (!QFileInfo(file).isFile() || !file.open(QIODevice::ReadOnly))
        return std::nullopt;
    const QByteArrayMatcher member(QByteArray::fromStdString(concat(R"(","requestId":")", requestId, '"')));
    const qint64 size = file.size();
    // Pieces overlap, so that each line is whole in one of them.
    for (qint64 end = size; end > std::max<qint64>(0, size - searchedLogBytes); end -= step) {
        file.seek(std::max<qint64>(0, end - step));
        const QByteArray piece = file.read(step + longestLine);
        std::optional<Event> latest;
        for (qsizetype at = -1; (at = member.indexIn(piece, at + 1)) >= 0;) {
            const qsizetype start = piece.lastIndexOf('\n', at) + 1;
            at = std::max(at, piece.indexOf('\n', at));
            if (const Result<Node> line = readJson(
                    {piece.constData() + start, static_cast<std::size_t>(at - start)}, JsonDialect::Strict))
                latest = eventOf(*line);
        }
        if (latest)
            return latest;
    }
    return std::nullopt;
}

} // namespace headgate

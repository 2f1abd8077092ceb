#include "core/manage/admin/client/admin_stream.h"

#include "core/config/document/json.h"

#include <QNetworkReply>
#include <QTimer>

namespace headgate {

AdminStream::AdminStream(AdminClient &client, OnEvent onEvent)
    : m_client(client), m_onEvent(std::move(onEvent))
{
}

AdminStream::~AdminStream()
{
    if (m_reply)
        m_reply->disconnect(this);
}

void AdminStream::follow()
{
    constexpr auto retryInterval = 500ms;
    m_streamed.clear();
    QNetworkReply *stream = m_reply = m_client.send("GET", "/v1/stream", {});
    connect(stream, &QNetworkReply::readyRead, this, [this, stream] { readStream(*stream); });
    connect(stream, &QNetworkReply::finished, this, [this, stream, retryInterval] {
        const bool wasUp = m_linkProblem && m_linkProblem->isEmpty();
        setLink(QString::fromStdString(wasUp ? concat("the link to ", m_client.url(), " broke")
                                             : m_client.errorOf(*stream).message));
        QTimer::singleShot(retryInterval, this, &AdminStream::follow);
    });
}

void AdminStream::readStream(QNetworkReply &stream)
{
    if (AdminClient::statusOf(stream) != 200)
        return;
    m_streamed += stream.readAll().toStdString();
    for (std::size_t end = 0; (end = m_streamed.find("\n\n")) != std::string::npos;) {
        const std::string event = m_streamed.substr(0, end);
        m_streamed.erase(0, end + 2);
        std::string_view data = event;
        std::string_view name = takeUntil(data, '\n');
        if (takeUntil(name, ' ') != "event:" || takeUntil(data, ' ') != "data:")
            continue;
        const Result<Node> value = readJson(data, JsonDialect::Strict);
        if (!value)
            continue;
        m_onEvent(name, *value);
        if (name == "status")
            setLink({});
    }
}

void AdminStream::setLink(const QString &problem)
{
    if (std::exchange(m_linkProblem, problem) != problem)
        Q_EMIT linkChanged(problem);
}

} // namespace headgate
